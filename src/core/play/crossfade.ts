import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _Stage } from './stage';

/** Puts new layers in the place of a player's current ones. */
export class _Crossfade extends RefCounted {
  /** The outgoing layers lose weight at one over the blend time, from whatever they had: so nothing ever jumps. */
  static begin(stage: _Stage, player: int, now: float, first: int, source: int, blend_time: float): void {
    const players: _Players = stage.players;
    const old_source: int = players.tags[player + _Player.SOURCE];
    const seconds: float = stage.blend_times.find_time(blend_time, old_source, source);
    if (seconds < _Layer.SHORTEST_FADE || (old_source === _FrameLayout.SLOT_STILL && !players.holds_pose(player)))
      players.drop_role(player, _Layer.ROLE_OUTGOING);
    else _Crossfade.retire_current(stage, player, now, seconds);
    players.replace_current(player, first);
    players.tags[player + _Player.SOURCE] = source;
    players.set_flag(player, _Player.MUST_RESTART | _Player.HAS_ENDED, false);
  }

  /**
   * AnimationPlayer moves the current clip from the front of the blend to the back, and jumps, since the order matters
   * to rotations. Here its weight passes from the one place to the other, so the pose gets there smoothly.
   */
  static retire_current(stage: _Stage, player: int, now: float, seconds: float): void {
    const players: _Players = stage.players;
    const layers: _Layers = players.layers;
    const words: PackedFloat64Array = layers.words;
    const has_outgoing: boolean = players.has_outgoing(player);
    const weight: float = has_outgoing ? players.weigh_current(player, now) : 1.0;
    const passing_rate: float = has_outgoing ? 1.0 / minf(seconds, _Crossfade.REORDER_SECONDS) : 0.0;
    let earlier: int = _Layer.NONE;
    let layer: int = players.tags[player + _Player.FIRST];
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      layers.rebase(layer, now);
      const own_weight: float = weight * words[layer + _Layer.SHARE] * layers.fade_at(layer, now);
      layers.fade(layer, now, own_weight, 0.0, weight * seconds, stage.easing);
      if (words[layer + _Layer.FADE_FROM] === 0.0) {
        layer = players.drop_layer(player, earlier, layer);
        continue;
      }
      layers.tags[layer + _Layer.ROLE] = _Layer.ROLE_OUTGOING;
      words[layer + _Layer.ACCELERATION] = 0.0;
      words[layer + _Layer.SHARE] = 1.0;
      words[layer + _Layer.SHARE_RATE] = 0.0 - passing_rate;
      if (has_outgoing) {
        const behind: int = layers.create_copy(layer);
        words[behind + _Layer.SHARE] = 0.0;
        words[behind + _Layer.SHARE_RATE] = passing_rate;
        players.add_layer(player, behind);
      }
      earlier = layer;
      layer = layers.tags[layer + _Layer.NEXT];
    }
  }
}

export namespace _Crossfade {
  export const REORDER_SECONDS: float = 0.1;
}
