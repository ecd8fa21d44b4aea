"""Dead and live load effects, and the distribution of traffic to a girder."""
