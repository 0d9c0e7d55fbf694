import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _Player } from './player';
import { _Players } from './players';
import { _Timeline } from './timeline';

/** What can be asked about one instance's playback, each as a number. */
export class _Readings extends RefCounted {
  /** Only overrides take a `channel`. */
  static read(timeline: _Timeline, id: int, reading: int, channel: int): float {
    const players: _Players = timeline.players;
    const player: int = timeline.peek(id);
    const now: float = players.time_at(player, timeline.stage.clock);
    const source: int = players.tags[player + _Player.SOURCE];
    if (reading === _Readings.SOURCE) return float(source);
    if (reading === _Readings.IS_PLAYING) return float(players.is_playing(player, now));
    if (reading === _Readings.SPEED)
      return players.is_playing(player, now) ? players.words[player + _Player.SPEED] : 0.0;
    if (reading === _Readings.OWN_SPEED) return players.words[player + _Player.SPEED];
    if (reading === _Readings.BLEND_POSITION) return players.blend_position_at(player, now);
    if (reading === _Readings.IS_MIRRORED) return float(players.has_flag(player, _Player.IS_MIRRORED));
    if (reading === _Readings.IS_ON_GRAPH) return float(players.is_on_graph(player));
    if (reading === _Readings.HAS_NO_CLIP)
      return float(source === _FrameLayout.SLOT_STILL && !players.is_on_graph(player));
    if (reading === _Readings.OVERRIDE_WEIGHT) return timeline.overrides.weigh(player, channel, now);
    // The layer NONE has a slot with no name.
    if (reading === _Readings.OVERRIDE_SLOT)
      return float(players.layers.tags[timeline.overrides.find(player, channel) + _Layer.SLOT]);
    const leader: int = players.find_leader(player, now);
    const slot: int = players.layers.tags[leader + _Layer.SLOT];
    const length: float = slot === _FrameLayout.SLOT_STILL ? 0.0 : timeline.stage.clips.lengths[slot];
    return reading === _Readings.LENGTH ? length : players.layers.progress_at(leader, now) * length;
  }
}

export namespace _Readings {
  export const SOURCE: int = 0;
  export const IS_PLAYING: int = 1;
  /** 0 while it is not playing. */
  export const SPEED: int = 2;
  export const BLEND_POSITION: int = 3;
  export const IS_MIRRORED: int = 4;
  export const IS_ON_GRAPH: int = 5;
  export const HAS_NO_CLIP: int = 6;
  export const OVERRIDE_WEIGHT: int = 7;
  export const OVERRIDE_SLOT: int = 8;
  /** Seconds, of the clip with the largest weight. */
  export const LENGTH: int = 9;
  export const POSITION: int = 10;
  /** As it was set, also while it is not playing. */
  export const OWN_SPEED: int = 11;
}
