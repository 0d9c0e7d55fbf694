import { GatAttachment } from '../gat_attachment';
import { GatRig } from '../gat_rig';

/**
 * A bar over an instance's head that shows a value from 0 to 1, such as its health. It always faces the camera.
 *
 * Add it to [member GatMultiMeshInstance3D.attachments], and call [method GatMultiMeshInstance3D.set_instance_bar_value] with
 * its name, which starts as [code]"health"[/code]. A [GatSelection] sets many at once. A crowd can have four bars, each with
 * its own name and [member GatAttachment.position]. With no joint, that position counts from just above the character.
 * It is not lit, casts no shadow, and keeps its colours when its instance is tinted.
 */
export class GatHealthBar extends GatAttachment {
  /** Its width and height. From far away it is still two pixels high. */
  @export_custom(PropertyHint.PROPERTY_HINT_NONE, 'suffix:m', PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
  size: Vector2 = gd.getset({
    value: Vector2(0.8, 0.1),
    get: null,
    set: (value: Vector2) => {
      this.size = value;
      this._follow_shape();
    },
  });
  /** The colour of a full bar. */
  @export_color_no_alpha full_color: Color = gd.getset({
    value: Color(0.3, 0.85, 0.25),
    get: null,
    set: (value: Color) => {
      this.full_color = value;
      this._follow_colors();
    },
  });
  /** The colour that it changes to as it runs low. */
  @export_color_no_alpha low_color: Color = gd.getset({
    value: Color(0.95, 0.15, 0.1),
    get: null,
    set: (value: Color) => {
      this.low_color = value;
      this._follow_colors();
    },
  });
  /** The colour of its empty part, and of its border. */
  @export_color_no_alpha background_color: Color = gd.getset({
    value: Color(0.08, 0.08, 0.08),
    get: null,
    set: (value: Color) => {
      this.background_color = value;
      this._follow_colors();
    },
  });
  /** Shows it only on instances whose value is below 1, such as the wounded. */
  @exports hide_when_full: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.hide_when_full = value;
      this._material.set_shader_parameter('hide_when_full', value);
    },
  });
  /** Hides it on instances whose value is 0, such as the dead. */
  @exports hide_when_empty: boolean = gd.getset({
    value: false,
    get: null,
    set: (value: boolean) => {
      this.hide_when_empty = value;
      this._material.set_shader_parameter('hide_when_empty', value);
    },
  });

  _quad: QuadMesh = new QuadMesh();
  _material: ShaderMaterial = new ShaderMaterial();

  constructor() {
    super();
    this._become_marker(StringName('health'), this._quad, this._material, GatHealthBar._SHADER);
    this._follow_colors();
    this._follow_shape();
  }

  _is_bar(): boolean {
    return true;
  }

  // It turns to the camera.
  _find_box(): AABB {
    return AABB().grow(this.size.length() / 2.0);
  }

  _find_metric_space(rig: GatRig | null): Transform3D {
    if (rig === null || this.joint !== '') return super._find_metric_space(rig);
    return Transform3D(Basis.IDENTITY, Vector3(0.0, rig._find_bounds().end.y * GatHealthBar._HEIGHT, 0.0));
  }

  _find_problem(): string {
    if (!(this.size.x > 0.0 && this.size.y > 0.0 && this.size.is_finite()))
      return `its size is ${this.size}. Give it a width and a height above 0.`;
    return super._find_problem();
  }

  _follow_colors(): void {
    for (const property of ['full_color', 'low_color', 'background_color'])
      this._material.set_shader_parameter(property, this.get(property));
  }

  _follow_shape(): void {
    if (this.size.is_finite()) this._quad.size = this.size;
    this._material.set_shader_parameter('size', this.size);
    this.emit_changed();
  }
}

export namespace GatHealthBar {
  export const _SHADER: Shader = preload('res://addons/gat/shaders/health_bar.gdshader') as Shader;
  /** As a share of the character's. */
  export const _HEIGHT: float = 1.12;
}
