"""How much memory a cached value holds."""

import io
import pickle
from inspect import unwrap
from types import FunctionType
from typing import Any

# Python objects take a few times their pickled size.
_OBJECT_OVERHEAD = 4


def bytes_held(value: object) -> int:
    """An estimate, which copies no array. An object that grows later says its own `most_bytes`."""
    buffers: list[pickle.PickleBuffer] = []
    stream = io.BytesIO()
    measurer = _Measurer(stream, 5, buffer_callback=buffers.append)
    measurer.dump(value)
    arrays = sum(memoryview(buffer).nbytes for buffer in buffers)
    return _OBJECT_OVERHEAD * stream.tell() + arrays + measurer.declared


class _Measurer(pickle.Pickler):
    """Pickles only to measure, so it may leave out whatever would be needed to read the value back."""

    declared = 0

    def reducer_override(self, value: Any) -> Any:
        if hasattr(type(value), "most_bytes"):
            self.declared += value.most_bytes
            return tuple, ()
        function = unwrap(value) if callable(value) else None
        if isinstance(function, FunctionType) and "<" in function.__qualname__:  # A closure holds variables.
            return tuple, (), [cell.cell_contents for cell in function.__closure__ or ()]
        return NotImplemented
