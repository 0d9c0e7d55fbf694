import { _BakeReport } from '../bake_report';

/** Names the settings of a scene's mixers that a character does not store. One that is unknown here is named too. */
export class _MixerSettings extends RefCounted {
  static report_all(mixers: AnimationMixer[], report: _BakeReport): void {
    const starting: PackedStringArray = PackedStringArray();
    for (const mixer of mixers) {
      if (mixer instanceof AnimationPlayer && mixer.active && String(mixer.autoplay) !== '')
        starting.append(mixer.name);
      if (!(mixer instanceof AnimationTree)) _MixerSettings._report_player(mixer, report);
      else if (mixer.active && mixer.get('tree_root') !== null) {
        report.warn(
          `The AnimationTree "${mixer.name}" is not part of the character. Set the crowd's graph to GatGraph.from_tree() of it.`,
        );
      }
    }
    if (starting.size() < 2) return;
    const names: string = '", "'.join(starting);
    report.warn(
      `The players "${names}" play at once, but each of their clips is baked alone. Merge the clips, or play the others as overrides.`,
    );
  }

  static _report_player(player: AnimationMixer, report: _BakeReport): void {
    const same: PackedStringArray = PackedStringArray();
    const others: PackedStringArray = PackedStringArray();
    for (const name of _MixerSettings._list_changed(player)) {
      if (_MixerSettings.ON_CROWD.has(name)) same.append(name);
      else if (name !== 'blend_times' && !name.begins_with('next/')) others.append(name);
      else {
        report.warn(
          `The blend times and next animations of "${player.name}" are not baked. Give play() a blend time, and call queue().`,
        );
      }
    }
    const start: string = `These settings of "${player.name}" are not baked: `;
    if (!same.is_empty()) report.warn(start + ', '.join(same) + '. Set the properties of the same names on the crowd.');
    if (!others.is_empty()) report.warn(start + ', '.join(others) + '. A crowd plays as with their defaults.');
  }

  static _list_changed(player: AnimationMixer): PackedStringArray {
    const plain: Node = ClassDB.instantiate(player.get_class()) as Node;
    const known: PackedStringArray = PackedStringArray(_MixerSettings.HARMLESS);
    for (const property of ClassDB.class_get_property_list('Node')) known.append(str(property.get('name')));
    const changed: PackedStringArray = PackedStringArray();
    for (const property of player.get_property_list()) {
      const name: string = str(property.get('name'));
      const usage: int = property.get('usage') as int;
      if ((usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) === 0 || known.has(name.get_slice('/', 0))) continue;
      if ((usage & PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE) !== 0) continue;
      if (player.get(name) !== plain.get(name)) changed.append(name);
    }
    plain.free();
    return changed;
  }
}

export namespace _MixerSettings {
  export const ON_CROWD: string[] = [
    'autoplay',
    'speed_scale',
    'playback_default_blend_time',
    'root_motion_track',
    'root_motion_local',
  ];
  /** They are baked, or say only when and whether the player runs. Capture is judged with its tracks. */
  export const HARMLESS: string[] = [
    'script',
    'metadata',
    'libraries',
    'root_node',
    'active',
    'reset_on_save',
    'audio_max_polyphony',
    'callback_mode_process',
    'callback_mode_method',
    'movie_quit_on_finish',
    'playback_auto_capture',
    'playback_auto_capture_duration',
    'playback_auto_capture_ease_type',
    'playback_auto_capture_transition_type',
  ];
}
