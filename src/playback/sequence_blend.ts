import { _ClipTable } from './clip_table';
import { _Layer } from './layer';
import { _Player } from './player';

/**
 * Shares a sequence between the two clips on either side of the blend position. All its clips have one phase, whose
 * rate is the blend of their own. During a glide both change linearly, until the position passes a clip.
 */
export class _SequenceBlend extends RefCounted {
  /** Call with every current layer rebased to `now`. */
  static apply(player: _Player, table: _ClipTable, now: float, speed: float): void {
    const layers: _Layer[] = player.current;
    const ahead: float = now + _SequenceBlend.LOOK_AHEAD;
    const coming: float = player.blend_position_at(ahead);
    let upper: int = 1;
    while (upper < layers.size() - 1 && layers[upper].position < coming) upper += 1;
    const low: _Layer = layers[upper - 1];
    const high: _Layer = layers[upper];

    const width: float = high.position - low.position;
    const is_between: boolean = coming > low.position && coming < high.position;
    const is_gliding: boolean = is_between && ahead < player.blend_time + player.blend_seconds;
    const share: float = clampf(
      ((is_gliding ? player.blend_position_at(now) : coming) - low.position) / width,
      0.0,
      1.0,
    );
    const share_rate: float = is_gliding ? (player.blend_to - player.blend_from) / (player.blend_seconds * width) : 0.0;
    const low_rate: float = table.frequency_of(low) * speed;
    const high_rate: float = table.frequency_of(high) * speed;
    for (const layer of layers) {
      layer.share = layer === high ? share : layer === low ? 1.0 - share : 0.0;
      layer.share_rate = layer === high ? share_rate : layer === low ? -share_rate : 0.0;
      layer.set_rate(lerpf(low_rate, high_rate, share), (high_rate - low_rate) * share_rate);
    }
  }

  /** When the glide next passes a clip or ends, or INF. */
  static find_turn(player: _Player): float {
    const end: float = player.blend_time + player.blend_seconds;
    const applied: float = player.current[0].time + _SequenceBlend.LOOK_AHEAD;
    if (end <= applied || player.blend_from === player.blend_to) return INF;
    let turn: float = end;
    for (const layer of player.current) {
      const passes: float = remap(layer.position, player.blend_from, player.blend_to, player.blend_time, end);
      if (passes > applied) turn = minf(turn, passes);
    }
    return turn;
  }
}

export namespace _SequenceBlend {
  /** Seconds. A turn may be taken a little early, and must then count as passed. */
  export const LOOK_AHEAD: float = 2.0 * _Player.SAME_TIME;
}
