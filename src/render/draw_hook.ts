/** Draws every crowd in the tree from one signal, so that they can share what they find out about the frame. */
export class _DrawHook extends RefCounted {
  /** Counts the frames that were drawn. Unlike the engine's counts, it includes those that a script forces. */
  static frame: int = 0;
  static _draws: Dictionary<Callable, boolean> = Dictionary();

  /** `draw` is told whether it is that crowd's turn for chores that can wait. One crowd at most has its turn in a frame. */
  static add(draw: Callable): void {
    // Connected anew, so that it comes after any handler that moves a camera and is older than the crowd.
    if (!_DrawHook._draws.is_empty()) RenderingServer.frame_pre_draw.disconnect(_DrawHook._run);
    RenderingServer.frame_pre_draw.connect(_DrawHook._run);
    _DrawHook._draws.set(draw, true);
  }

  static remove(draw: Callable): void {
    if (_DrawHook._draws.erase(draw) && _DrawHook._draws.is_empty())
      RenderingServer.frame_pre_draw.disconnect(_DrawHook._run);
  }

  static _run(): void {
    const draws: Dictionary<Callable, boolean> = _DrawHook._draws;
    _DrawHook.frame += 1;
    let to_turn: int = _DrawHook.frame % maxi(draws.size(), _DrawHook.FEWEST_TURNS);
    for (const draw of draws.keys()) {
      // A transform writer may have taken a crowd out of the tree.
      if (draws.has(draw)) draw.call(to_turn === 0);
      to_turn -= 1;
    }
  }
}

export namespace _DrawHook {
  /** However few crowds there are, each waits this many frames for its turn. */
  export const FEWEST_TURNS: int = 6;
}
