"""Recipes, the build plan, and running the stages under Snakemake."""
