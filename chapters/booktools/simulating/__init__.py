"""Noises, troubles and contests, for the simulations of the later chapters."""
