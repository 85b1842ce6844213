"""The working for slopes and deflections, by each of the methods that courses teach."""
