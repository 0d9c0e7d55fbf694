import { _Core } from '../core/core';
import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';
import { _Autoplay } from './autoplay';
import { _BlendSettings } from './blend_settings';
import { _ClipTable } from './clip_table';
import { _EventNames } from './event_names';

/** Has the core play one rig from the start, and keeps it told of that rig's clips. */
export class _Playback extends RefCounted {
  /** A clip's loop mode, interpolation or events changed, and the core's players have followed. */
  clips_changed = gd.signal();

  core: _Core;
  table: _ClipTable;
  autoplay: _Autoplay;
  clock: float = gd.getset({ get: () => this.core.get_clock(), set: null });
  count: int = gd.getset({ get: () => this.core.get_count(), set: null });
  /** Changes with the clips' settings, and with the layers that instances share. */
  tables_version: int = gd.getset({ get: () => this.core.get_tables_version(), set: null });
  _event_names: _EventNames;

  constructor(crowd_core: _Core, rig: GatRig, settings: _BlendSettings, event_names: _EventNames, start_clock: float) {
    super();
    this.core = crowd_core;
    this._event_names = event_names;
    this.table = new _ClipTable(crowd_core, rig, settings, start_clock);
    this.autoplay = new _Autoplay(crowd_core);
    for (const clip of rig._list_playable()) clip.changed.connect(this._follow_clips);
    this._follow_clips();
  }

  /** Call when another is to take its place. A renderer may hold on to this one for a while. */
  retire(): void {
    for (const clip of this.table.clips)
      if (clip.changed.is_connected(this._follow_clips)) clip.changed.disconnect(this._follow_clips);
  }

  /** A mirrored clip follows its original, and says nothing when only its events have changed. */
  _follow_clips(): void {
    for (const slot of range(_FrameLayout.SLOT_FIRST_CLIP, this.table.clips.size())) {
      const clip: GatClip = this.table.clips[slot];
      this.table.loop_modes[slot] = clip.loop_mode;
      this.core.follow_clip(slot, clip.loop_mode, clip._event_times, this._event_names.list_numbers(clip._event_names));
    }
    this.clips_changed.emit();
  }
}
