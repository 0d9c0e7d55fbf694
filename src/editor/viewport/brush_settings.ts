/** How the brush paints, as the inspector shows it. The project remembers it. */
export class _BrushSettings extends RefCounted {
  @export_range(0.1, 20.0, 0.05, 'or_greater', 'suffix:m') radius: float = 2.0;
  @export_range(0.1, 10.0, 0.05, 'or_greater', 'suffix:m') spacing: float = 1.0;
  @export_range(-180.0, 180.0, 1.0, 'radians_as_degrees') turn: float = 0.0;
  @export_range(0.0, 180.0, 1.0, 'radians_as_degrees') random_turn: float = PI;
  @export_range(0.0, 180.0, 1.0, 'radians_as_degrees') max_slope: float = PI / 4.0;
  @exports tilt_with_surface: boolean = false;

  constructor() {
    super();
    const stored: Dictionary = this._get_store().get_project_metadata('gat', 'brush', {}) as Dictionary;
    for (const setting of _BrushSettings.SETTINGS)
      if (stored.has(setting)) this.set(setting, stored.get(setting) as int);
  }

  save(): void {
    const stored: Dictionary = {};
    for (const setting of _BrushSettings.SETTINGS) stored.set(setting, this.get(setting));
    this._get_store().set_project_metadata('gat', 'brush', stored);
  }

  // The inspector asks this. A setting is no part of the scene's history.
  _dont_undo_redo(): boolean {
    return true;
  }

  _get_store(): EditorSettings {
    return EditorInterface.get_editor_settings() as EditorSettings;
  }
}

export namespace _BrushSettings {
  export const SETTINGS: string[] = ['radius', 'spacing', 'turn', 'random_turn', 'max_slope', 'tilt_with_surface'];
}
