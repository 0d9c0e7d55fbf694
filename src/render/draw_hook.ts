import { _DepthTests } from './occlusion/depth_tests';
import { _Surroundings } from './surroundings';
import { _Watch } from './watch';

/** Draws every crowd in the tree from one signal, so that they can share what they find out about the frame. */
export class _DrawHook extends RefCounted {
  // Each crowd's function, and the watch that it last returned. A crowd that has left leaves an empty place.
  static _draws: Callable[] = [];
  static _watches: (_Watch | null)[] = [];
  static _count: int = 0;
  // Empty while there are no crowds.
  static _handler: () => void = Callable() as never;

  /**
   * `draw` is told whether it is that crowd's turn for chores that can wait, which one crowd at most has in a frame. It returns
   * the crowd's watch, or null. While that is quiet, `draw` is called only in its turns.
   */
  static add(draw: Callable): void {
    // Connected anew, so that it comes after any handler that moves a camera and is older than the crowd.
    if (_DrawHook._count > 0) RenderingServer.frame_pre_draw.disconnect(_DrawHook._handler);
    _DrawHook._handler = () => _DrawHook._run();
    RenderingServer.frame_pre_draw.connect(_DrawHook._handler);
    _DrawHook._count += 1;
    let place: int = _DrawHook._draws.find(Callable());
    if (place < 0) {
      place = _DrawHook._draws.size();
      _DrawHook._draws.resize(place + 1);
      _DrawHook._watches.resize(place + 1);
    }
    _DrawHook._draws[place] = draw;
  }

  static remove(draw: Callable): void {
    const place: int = _DrawHook._draws.find(draw);
    if (place < 0) return;
    _DrawHook._draws[place] = Callable();
    _DrawHook._watches[place] = null;
    _DrawHook._count -= 1;
    if (_DrawHook._count > 0) return;
    _DepthTests.release();
    RenderingServer.frame_pre_draw.disconnect(_DrawHook._handler);
    _DrawHook._handler = Callable() as never;
  }

  static _run(): void {
    // An earlier handler of the same emission may have removed the last crowd.
    if (_DrawHook._count === 0) return;
    const draws: Callable[] = _DrawHook._draws;
    const watches: (_Watch | null)[] = _DrawHook._watches;
    while (draws[draws.size() - 1].is_null()) {
      draws.pop_back();
      watches.pop_back();
    }
    _Surroundings.frame += 1;
    const turn: int = _Surroundings.frame % maxi(draws.size(), _DrawHook.FEWEST_TURNS);
    for (const place of range(draws.size())) {
      const watch: _Watch | null = watches[place];
      if (watch !== null && place !== turn && watch.is_quiet()) continue;
      const draw: Callable = draws[place];
      if (draw.is_null()) continue;
      const next = draw.call(place === turn) as _Watch | null;
      // A transform writer may have taken the crowd out of the tree.
      if (draws[place] === draw) watches[place] = next;
    }
    _DepthTests.settle();
  }
}

export namespace _DrawHook {
  /** However few crowds there are, each waits this many frames for its turn. */
  export const FEWEST_TURNS: int = 6;
}
