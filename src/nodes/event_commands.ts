import { _Core } from '../core/core';
import { _EventLog } from '../core/play/event_log';
import { _Names } from '../data/names';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';
import { GatEventBatch } from './gat_event_batch';

/** Hands collected events to the game. */
export class _EventCommands extends RefCounted {
  _state: _CrowdState;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
  }

  take(event: StringName, groups: int, space: Transform3D, center: Vector3, radius: float): GatEventBatch {
    const batch: GatEventBatch = new GatEventBatch();
    const name: string = String(event);
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (guard.check_players(PackedInt32Array()) && !this._state.event_names.collected.has(name))
      guard.fail(`the crowd does not collect them. Add the name to collected_events first. ${this._suggest(name)}`);
    guard.check_finite(center.is_finite(), center);
    guard.check_distance('the radius', radius);
    if (!guard.is_clean() && !guard.passes(`take the events "${event}"`)) return batch;
    const core: _Core = this._state.core;
    batch.ids = core.take_events(this._state.event_names.number_of(name), groups, space, center, radius);
    batch.positions = core.list_event_positions().to_vector3_array();
    batch.ages = core.list_event_ages();
    batch._name = name;
    batch._slots = core.list_event_slots();
    batch._indices = core.list_event_indices();
    batch._clips = this._state.playback.table.clips;
    const lost: int = core.take_lost_event_count();
    if (lost > 0)
      push_warning(
        `${lost} events were lost, since ${_EventLog.MOST_ENTRIES} were waiting. Take each name in collected_events every frame.`,
      );
    return batch;
  }

  _suggest(name: string): string {
    const collected: PackedStringArray = this._state.event_names.collected;
    return collected.is_empty() ? '' : _Names.suggest(name, collected);
  }
}
