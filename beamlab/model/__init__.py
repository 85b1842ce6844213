"""What a beam is: frozen values, checked when they are made."""
