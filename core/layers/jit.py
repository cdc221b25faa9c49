from core.jit import helper, kernel

__all__ = ["helper", "kernel"]
