import { _Plan } from './plan';

/** Names the settings of an animation node that a crowd does not follow, such as those of a later Godot. */
export class _KnownSettings extends RefCounted {
  /** `source` is a node, or one of its transitions. */
  static check(source: Resource, path: string, plan: _Plan): void {
    const known: RegEx = RegEx.create_from_string(`^(${'|'.join(PackedStringArray(_KnownSettings.NAMES))})$`);
    const owner: string = source instanceof AnimationNode ? 'has' : 'has a transition with';
    const script = source.get_script() as Script | null;
    for (const method of script === null ? [] : script.get_script_method_list())
      if ((method as Dictionary).get('name') === '_process')
        plan.warn(path, 'has a script with _process(), and a crowd runs no code. It plays as if it had no script.');
    for (const property of source.get_property_list()) {
      if (((property.get('usage') as int) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) === 0) continue;
      const name: string = str(property.get('name'));
      const value = source.get(name) as int;
      const is_followed: boolean = _KnownSettings.LAST_CHOICES.has(name)
        ? value <= _KnownSettings.LAST_CHOICES.get(name)
        : known.search(name) !== null || (name === 'abort_on_reset' && _KnownSettings.is_abort_idle());
      if (is_followed || _KnownSettings.is_default(source, name)) continue;
      const way_out: string = 'It plays without it. Reset the property, or update the add-on.';
      plan.warn(path, `${owner} ${name} set to ${value}, which this version of Gat Crowds does not know. ${way_out}`);
    }
  }

  /** In Godot 4.6 a OneShot's abort_on_reset has no effect. */
  static is_abort_idle(): boolean {
    return (Engine.get_version_info().get('hex') as int) < _KnownSettings.GODOT_4_7;
  }

  static is_default(source: Resource, name: string): boolean {
    const usual: unknown = ClassDB.class_get_property_default_value(source.get_class(), name);
    // With no default to go by, a setting that is off does nothing.
    if (usual === null) return !(source.get(name) as boolean);
    return gd.typeof(usual as int) === gd.typeof(source.get(name) as int) && usual === source.get(name);
  }
}

export namespace _KnownSettings {
  export const GODOT_4_7: int = 0x040700;
  /** The last value that is known of each enum. */
  export const LAST_CHOICES: Dictionary<string, int> = {
    advance_mode: 2,
    blend_mode: 2,
    loop_mode: 2,
    mix_mode: 1,
    play_mode: 1,
    state_machine_type: 2,
    switch_mode: 2,
    sync_mode: 3,
  };
  /** Patterns of the settings that are followed, or that change nothing in what plays. */
  export const NAMES: string[] = [
    'script|resource_\\w+|metadata/.+|graph_offset|snap|(min|max)_space|(value|x|y)_label',
    'sync|filter_enabled|filters|explicit_elapse|nodes/[^/]+/(node|position)|node_connections',
    'animation|advance_on_start|use_custom_timeline|timeline_length|stretch_time_scale|start_offset',
    'fade(in|out)_(time|curve)|break_loop_at_end|autorestart(_delay|_random_delay)?',
    'xfade_(time|curve)|allow_transition_to_self|input_count|input_\\d+/(name|auto_advance|break_loop_at_end|reset)',
    'blend_point_\\d+/(node|pos|name)|auto_triangles|triangles|cyclic_length',
    'states/[^/]+/(node|position)|transitions|reset_ends|reset|priority|advance_(condition|expression)',
  ];
}
