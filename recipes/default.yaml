# Any corpus, with every setting at its default. docs/recipes.md lists the keys.
format: 1
