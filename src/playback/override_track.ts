import { GatOverrideOptions } from '../data/gat_override_options';
import { _BlendSettings } from './blend_settings';
import { _ClipTable } from './clip_table';
import { _Layer } from './layer';
import { _Player } from './player';

/** The rules for an instance's two override channels. Callers pass valid numbers. */
export class _OverrideTrack extends RefCounted {
  _table: _ClipTable;
  _settings: _BlendSettings;

  constructor(table: _ClipTable, settings: _BlendSettings) {
    super();
    this._table = table;
    this._settings = settings;
  }

  /** The channel's override that has been neither stopped nor replaced, or null. */
  static find(player: _Player, channel: int): _Layer | null {
    for (const layer of player.overrides) {
      if (layer.channel === channel && layer.stage !== _Layer.STAGE_STOPPED) return layer;
    }
    return null;
  }

  /** When a one-shot must begin to fade out, or once it has, when it ends. */
  static find_next_stage(layer: _Layer): float {
    if (layer.stage === _Layer.STAGE_STOPPED) return INF;
    if (layer.stage === _Layer.STAGE_ENDING) return layer.fade_time + layer.fade_seconds;
    return layer.find_end() - layer.fade_out_seconds;
  }

  play(player: _Player, now: float, slot: int, mask: int, options: GatOverrideOptions): void {
    const layer: _Layer = this._table.create_layer(slot);
    layer.channel = options.layer + 1;
    layer.mask = mask;
    layer.is_additive = options.additive;
    layer.has_own_loop_mode = true;
    layer.loop_mode = options.loop ? maxi(layer.loop_mode, Animation.LOOP_LINEAR) : Animation.LOOP_NONE;
    layer.speed = options.speed;
    const rate: float = this._table.frequency_of(layer) * this._settings.direction;
    layer.begin(now, rate < 0.0);
    layer.set_rate(rate, 0.0);
    layer.fade(now, 0.0, options.weight, options.fade_in_time, this._settings.easing);
    // Fades that are longer than the clip share it in proportion.
    const room: float = (layer.find_end() - now) / maxf(options.fade_in_time + options.fade_out_time, 1e-9);
    layer.fade_out_seconds = options.fade_out_time * minf(1.0, room);

    // The old ones leave no later than the new one arrives, so the channel's weights never add up to more than 1.
    this.stop(player, now, layer.channel, options.fade_in_time);
    let index: int = player.overrides.size();
    while (index > 0 && player.overrides[index - 1].channel > layer.channel) index -= 1;
    player.overrides.insert(index, layer);
  }

  /** Negative seconds stand for the override's own fade_out_time. */
  stop(player: _Player, now: float, channel: int, seconds: float): void {
    for (const layer of player.overrides) {
      if (layer.channel !== channel) continue;
      const duration: float = seconds < 0.0 ? layer.fade_out_seconds : seconds;
      const leaves_sooner: boolean = layer.fade_to === 0.0 && layer.fade_time + layer.fade_seconds <= now + duration;
      if (!leaves_sooner) layer.fade(now, layer.fade_at(now), 0.0, duration, this._settings.easing);
      layer.stage = _Layer.STAGE_STOPPED;
    }
  }

  set_weight(player: _Player, now: float, channel: int, weight: float, seconds: float): void {
    const layer: _Layer | null = _OverrideTrack.find(player, channel);
    if (layer === null || layer.stage === _Layer.STAGE_ENDING || layer.fade_to === weight) return;
    // It must not arrive before those that it replaces have left.
    let duration: float = seconds;
    for (const other of player.overrides) {
      if (other.channel === channel && other !== layer)
        duration = maxf(duration, other.fade_time + other.fade_seconds - now);
    }
    layer.fade(now, layer.fade_at(now), weight, duration, this._settings.easing);
  }

  take_next_stage(layer: _Layer, now: float): void {
    if (layer.stage === _Layer.STAGE_PLAYING) {
      layer.fade(now, layer.fade_at(now), 0.0, layer.find_end() - now, this._settings.easing);
    }
    layer.stage += 1;
  }
}
