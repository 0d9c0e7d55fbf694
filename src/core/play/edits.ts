import { _Player } from './player';
import { _Players } from './players';
import { _Timeline } from './timeline';

/** The commands that change what one instance is playing already. Callers pass valid numbers. */
export class _Edits extends RefCounted {
  /** Only glides and overrides take `seconds`, and only overrides a `channel`. */
  static apply(timeline: _Timeline, id: int, edit: int, value: float, seconds: float, channel: int): void {
    const players: _Players = timeline.players;
    const player: int = timeline.edit(id);
    const now: float = players.time_at(player, timeline.stage.clock);
    if (edit === _Edits.BLEND_POSITION) timeline.base.glide(player, now, value, seconds);
    else if (edit === _Edits.SPEED) timeline.base.set_speed(player, now, value);
    else if (edit === _Edits.SEEK) timeline.base.seek(player, now, value);
    else if (edit === _Edits.PAUSE) players.words[player + _Player.PAUSED_AT] = now;
    else if (edit === _Edits.RESUME) timeline.base.carry_on(player, timeline.stage.clock);
    else if (edit === _Edits.STOP) timeline.base.stop(player, now, value !== 0.0);
    else if (edit === _Edits.CLEAR_QUEUE) players.clear_queue(player);
    else if (edit === _Edits.LOOP_MODE) timeline.base.set_loop_mode(player, now, int(value));
    else if (edit === _Edits.MIRRORED) players.set_flag(player, _Player.IS_MIRRORED, value !== 0.0);
    else if (edit === _Edits.STOP_OVERRIDE) timeline.overrides.stop(player, now, channel, seconds);
    else timeline.overrides.set_weight(player, now, channel, value, seconds);
    timeline.commit(id, player);
  }
}

export namespace _Edits {
  export const BLEND_POSITION: int = 0;
  export const SPEED: int = 1;
  export const SEEK: int = 2;
  export const PAUSE: int = 3;
  export const RESUME: int = 4;
  /** A value of 1 keeps the pose. */
  export const STOP: int = 5;
  export const CLEAR_QUEUE: int = 6;
  export const LOOP_MODE: int = 7;
  export const MIRRORED: int = 8;
  export const STOP_OVERRIDE: int = 9;
  export const OVERRIDE_WEIGHT: int = 10;
}
