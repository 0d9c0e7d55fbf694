import { _FrameLayout } from '../data/frame_layout';
import { _BlendSettings } from './blend_settings';
import { _ClipTable } from './clip_table';
import { _Layer } from './layer';
import { _Player } from './player';

/** Which clips of a sequence or a blend space report their events. If all did, each footstep would come twice. */
export class _Hearing extends RefCounted {
  _table: _ClipTable;
  _settings: _BlendSettings;

  constructor(table: _ClipTable, settings: _BlendSettings) {
    super();
    this._table = table;
    this._settings = settings;
  }

  /** Whether it is blended with a heavier clip, which reports the loops for both. */
  is_lighter(player: _Player, layer: _Layer, now: float): boolean {
    if (layer.channel === 0 && player.kind === _Player.KIND_SEQUENCE) return layer !== player.find_leader(now);
    return (layer.graph_flags & _FrameLayout.FLAG_LIGHTER) !== 0;
  }

  /** A lighter clip reports an event if it has enough weight, and no heavier clip has an event of that name. */
  is_heard(player: _Player, layer: _Layer, event: int, now: float): boolean {
    const weight: float = this._weigh(layer, now);
    // A blend space has silenced its points that are too light.
    const least: float = player.kind === _Player.KIND_SEQUENCE ? this._settings.event_weight_threshold : 0.0;
    if (weight <= 0.0 || weight < least) return false;
    const name: string = this._table.clips[layer.slot]._event_names[event];
    let is_earlier: boolean = true;
    for (const other of player.current) {
      is_earlier = is_earlier && other !== layer;
      const lead: float = this._weigh(other, now) - weight;
      const is_heavier: boolean = lead > 0.0 || (lead === 0.0 && is_earlier) || !this.is_lighter(player, other, now);
      if (is_heavier && other.stage !== _Layer.STAGE_STOPPED && this._table.clips[other.slot]._event_names.has(name))
        return false;
    }
    return true;
  }

  _weigh(layer: _Layer, now: float): float {
    return absf(layer.share_at(now) * layer.fade_at(now));
  }
}
