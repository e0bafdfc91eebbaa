"""Returns at once, to time the exchange."""


def estimate(measurement):
    return []
