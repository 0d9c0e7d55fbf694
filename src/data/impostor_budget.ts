/** The project setting that limits the video memory of all crowds' impostors. */
export class _ImpostorBudget extends RefCounted {
  /** Shows the setting in Project Settings. */
  static register_setting(): void {
    const name: string = _ImpostorBudget.SETTING;
    if (!ProjectSettings.has_setting(name)) ProjectSettings.set_setting(name, _ImpostorBudget.USUAL_MEGABYTES);
    ProjectSettings.set_initial_value(name, _ImpostorBudget.USUAL_MEGABYTES);
    ProjectSettings.set_as_basic(name, true);
    const limits: string = `0,${_ImpostorBudget.MOST_MEGABYTES},1,suffix:MB`;
    const info: Dictionary<string, unknown> = {
      name: name,
      type: Variant.Type.TYPE_INT,
      hint: PropertyHint.PROPERTY_HINT_RANGE,
      hint_string: limits,
    };
    ProjectSettings.add_property_info(info as Dictionary);
  }

  /** In bytes. */
  static read(): int {
    let megabytes: float = _ImpostorBudget.USUAL_MEGABYTES;
    if (ProjectSettings.has_setting(_ImpostorBudget.SETTING))
      megabytes = ProjectSettings.get_setting_with_override(_ImpostorBudget.SETTING) as float;
    return int(clampf(megabytes, 0.0, _ImpostorBudget.MOST_MEGABYTES) * 1048576.0);
  }
}

export namespace _ImpostorBudget {
  export const SETTING: string = 'gat_crowds/impostors/memory_budget_mb';
  export const USUAL_MEGABYTES: int = 64;
  /** A page of this is as high as WebGL 2 promises. */
  export const MOST_MEGABYTES: int = 512;
}
