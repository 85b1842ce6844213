"""What the figures of steps show, as plain values. `drawing/figures/` draws them."""
