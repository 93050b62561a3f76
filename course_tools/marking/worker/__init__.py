"""The code that runs beside a student's. It holds no expected value and nobody else's work."""
