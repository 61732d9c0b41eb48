"""A sweep loads this module once for each variant, and takes its rules as templates."""

plan, job = config["plan"], config["job"]


include: "build.smk"
