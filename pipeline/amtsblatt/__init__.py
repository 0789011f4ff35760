"""Validated tariff data from German official gazettes and utilities' price sheets."""
