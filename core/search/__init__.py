"""Search over small instances: making them at random, changing them a little, shrinking them."""
