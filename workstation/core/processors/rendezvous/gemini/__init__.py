"""The Gemini terminal phase, as the onboard computer flew it (MSC Internal Note 64-FM-57)."""
