"""Fault trees and network reliability, as subjects of the counting page."""
