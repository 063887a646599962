"""How work runs: compiled kernels, the thread pool, the cache, progress and cancellation."""
