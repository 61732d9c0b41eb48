"""This front end asks espeak-ng for pronunciations."""
