import { _AppearancePath } from '../../data/appearance/appearance_path';
import { _Words } from '../../data/words';
import { _SourceJoint } from '../source_joint';

/** One number that appearance tracks set, on its way to being a joint. `node` is the one that its first track names. */
export class _SourceValue extends _SourceJoint {
  path!: _AppearancePath;
  component: string = '';
  name: string = '';
  /** What the scene has, or NAN where that is a shader's default, which a headless engine cannot tell. */
  own_value: float = NAN;

  get_source_name(): string {
    return this.name;
  }

  get_neutral_local(): Transform3D {
    return Transform3D.IDENTITY;
  }

  /** With no track, nothing replaces the character's own value. */
  get_still_pose(): PackedFloat32Array {
    return _Words.pose_of(Vector3.ZERO, Quaternion.IDENTITY, Vector3.ONE);
  }

  /** With physical light units, the engine multiplies a material's energy by its intensity. */
  find_factor(): float {
    const holder: GodotObject | null = this.path.holder;
    const is_physical: boolean = ProjectSettings.get_setting(_SourceValue.PHYSICAL_UNITS) === true;
    const is_energy: boolean = holder instanceof BaseMaterial3D && this.path.uniform === 'emission_energy';
    return is_physical && is_energy ? (holder as BaseMaterial3D).emission_intensity : 1.0;
  }
}

export namespace _SourceValue {
  export const PHYSICAL_UNITS: string = 'rendering/lights_and_shadows/use_physical_light_units';
}
