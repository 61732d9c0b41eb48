"""This package turns a recipe into a plan, and runs the plan's stages under Snakemake."""
