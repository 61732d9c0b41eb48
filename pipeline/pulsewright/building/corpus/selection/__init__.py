"""The last step of a check chooses the utterances to train on and to hold out."""
