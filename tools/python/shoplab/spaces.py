"""What makes an environment one of Gymnasium's, where that is installed."""

from __future__ import annotations

import importlib
import importlib.util
import sys
from typing import Any

from shoplab.batch import Batch
from shoplab.resources import WAY

gymnasium: Any = importlib.import_module("gymnasium") if importlib.util.find_spec("gymnasium") else None


class Drawn(int):
    """An action from `action_space.sample()`. Gymnasium's tools take any such action to be legal in any state, so `step` makes it so."""


def observation_space(batch: Batch) -> Any:
    spaces = gymnasium.spaces
    most = sys.float_info.max
    spaces_of = {"action_mask": spaces.MultiBinary(batch.width), "routing": spaces.MultiBinary(1),
                 "features": spaces.Box(-most, most, batch.arrays["features"].shape[1:], "float64")}
    spaces_of.update({key: spaces.Box(-1, 2**62, (batch.width,), "int64") for key in WAY})
    return spaces.Dict({key: spaces_of[key] if key in spaces_of else spaces.Box(-1, 2**31 - 2, (batch.width,), "int32")
                        for key in batch.keys})


if gymnasium is not None:
    class Actions(gymnasium.spaces.Discrete):  # type: ignore[misc]
        """Without a mask, it draws among the candidates at hand."""

        def __init__(self, width: int, mask: Any) -> None:
            super().__init__(width)
            self._mask = mask

        def sample(self, mask: Any = None, **more: Any) -> Any:
            if mask is not None or any(value is not None for value in more.values()):
                return super().sample(mask, **more)
            return Drawn(self.np_random.integers(max(int(self._mask.sum()), 1)))

    class VectorActions(gymnasium.spaces.MultiDiscrete):  # type: ignore[misc]
        """Likewise, for each row of the masks."""

        def __init__(self, masks: Any) -> None:
            super().__init__([masks.shape[1]] * len(masks))
            self._masks = masks

        def sample(self, mask: Any = None, **more: Any) -> Any:
            if mask is not None or any(value is not None for value in more.values()):
                return super().sample(mask, **more)
            return self.np_random.integers(self._masks.sum(axis=1).clip(1))
