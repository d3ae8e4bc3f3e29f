"""Find the settings under which the model predicts observed opinions best."""
