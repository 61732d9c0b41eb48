"""From a folder of recordings to a checked manifest. Only this package knows layouts."""
