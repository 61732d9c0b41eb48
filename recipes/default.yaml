# Your own corpus, named with --corpus, and every setting at its default.
# docs/recipes.md lists the keys.
format: 1
