import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _Stage } from './stage';

/**
 * Shares a sequence between the two clips on either side of the blend position. All its clips have one phase, whose
 * rate is the blend of their own. During a glide both change linearly, until the position passes a clip.
 */
export class _SequenceBlend extends RefCounted {
  /** Call with every current layer rebased to `now`. */
  static apply(stage: _Stage, player: int, now: float, speed: float): void {
    const players: _Players = stage.players;
    const layers: _Layers = players.layers;
    const words: PackedFloat64Array = layers.words;
    const tags: PackedInt32Array = layers.tags;
    const ahead: float = now + _SequenceBlend.LOOK_AHEAD;
    const coming: float = players.blend_position_at(player, ahead);
    let low: int = players.tags[player + _Player.FIRST];
    let high: int = tags[low + _Layer.NEXT];
    while (
      tags[tags[high + _Layer.NEXT] + _Layer.ROLE] === _Layer.ROLE_CURRENT &&
      words[high + _Layer.POSITION] < coming
    ) {
      low = high;
      high = tags[high + _Layer.NEXT];
    }

    const least: float = words[low + _Layer.POSITION];
    const width: float = words[high + _Layer.POSITION] - least;
    const seconds: float = players.words[player + _Player.BLEND_SECONDS];
    const is_between: boolean = coming > least && coming < words[high + _Layer.POSITION];
    const is_gliding: boolean = is_between && ahead < players.words[player + _Player.BLEND_TIME] + seconds;
    const position: float = is_gliding ? players.blend_position_at(player, now) : coming;
    const share: float = clampf((position - least) / width, 0.0, 1.0);
    const way: float = players.words[player + _Player.BLEND_TO] - players.words[player + _Player.BLEND_FROM];
    const share_rate: float = is_gliding ? way / (seconds * width) : 0.0;
    const low_rate: float = stage.clips.frequency_of(layers, low) * speed;
    const high_rate: float = stage.clips.frequency_of(layers, high) * speed;
    let layer: int = players.tags[player + _Player.FIRST];
    while (tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      words[layer + _Layer.SHARE] = layer === high ? share : layer === low ? 1.0 - share : 0.0;
      words[layer + _Layer.SHARE_RATE] = layer === high ? share_rate : layer === low ? -share_rate : 0.0;
      layers.set_rate(layer, lerpf(low_rate, high_rate, share), (high_rate - low_rate) * share_rate);
      layer = tags[layer + _Layer.NEXT];
    }
  }

  /** When the glide next passes a clip or ends, or INF. */
  static find_turn(players: _Players, player: int): float {
    const layers: _Layers = players.layers;
    const start: float = players.words[player + _Player.BLEND_TIME];
    const end: float = start + players.words[player + _Player.BLEND_SECONDS];
    const source: float = players.words[player + _Player.BLEND_FROM];
    const target: float = players.words[player + _Player.BLEND_TO];
    let layer: int = players.tags[player + _Player.FIRST];
    const applied: float = layers.words[layer + _Layer.TIME] + _SequenceBlend.LOOK_AHEAD;
    if (end <= applied || source === target) return INF;
    let turn: float = end;
    while (layers.tags[layer + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      const passes: float = remap(layers.words[layer + _Layer.POSITION], source, target, start, end);
      if (passes > applied) turn = minf(turn, passes);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    return turn;
  }
}

export namespace _SequenceBlend {
  /** Seconds. A turn may be taken a little early, and must then count as passed. */
  export const LOOK_AHEAD: float = 2.0 * _Player.SAME_TIME;
}
