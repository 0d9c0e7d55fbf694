import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _Stage } from './stage';

/** Which clips of a sequence or a blend space report their events. If all did, each footstep would come twice. */
export class _Hearing extends RefCounted {
  /** Whether it is blended with a heavier clip, which reports the loops for both. */
  static is_lighter(players: _Players, player: int, layer: int, now: float): boolean {
    if (_Hearing.is_in_sequence(players, player, layer)) return layer !== players.find_leader(player, now);
    return (players.layers.tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_LIGHTER) !== 0;
  }

  static is_in_sequence(players: _Players, player: int, layer: int): boolean {
    return (
      players.layers.tags[layer + _Layer.CHANNEL] === 0 && players.tags[player + _Player.KIND] === _Player.KIND_SEQUENCE
    );
  }

  /** A lighter clip reports an event if it has enough weight, and no heavier clip has an event of that name. */
  static is_heard(stage: _Stage, player: int, layer: int, event: int, now: float): boolean {
    const players: _Players = stage.players;
    const tags: PackedInt32Array = players.layers.tags;
    const weight: float = _Hearing.weigh(players.layers, layer, now);
    // A blend space has silenced its points that are too light.
    const is_sequence: boolean = players.tags[player + _Player.KIND] === _Player.KIND_SEQUENCE;
    if (weight <= 0.0 || (is_sequence && weight < stage.event_weight_threshold)) return false;
    let is_earlier: boolean = true;
    let other: int = players.tags[player + _Player.FIRST];
    while (tags[other + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      is_earlier = is_earlier && other !== layer;
      const lead: float = _Hearing.weigh(players.layers, other, now) - weight;
      const is_heavier: boolean =
        lead > 0.0 || (lead === 0.0 && is_earlier) || !_Hearing.is_lighter(players, player, other, now);
      const speaks: boolean = is_heavier && tags[other + _Layer.STAGE] !== _Layer.STAGE_STOPPED;
      if (speaks && stage.clips.has_event(tags[other + _Layer.SLOT], stage.clips.event_names[event])) return false;
      other = tags[other + _Layer.NEXT];
    }
    return true;
  }

  static weigh(layers: _Layers, layer: int, now: float): float {
    return absf(layers.share_at(layer, now) * layers.fade_at(layer, now));
  }
}
