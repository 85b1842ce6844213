"""How each practice topic makes its random problems."""
