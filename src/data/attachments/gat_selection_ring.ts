import { _DropDown } from '../drop_down';
import { GatAttachment } from '../gat_attachment';
import { GatRig } from '../gat_rig';

/**
 * A ring on the ground around an instance, to show that it is selected or which team it is on.
 *
 * Add it to [member GatMultiMeshInstance3D.attachments]. To ring only some instances, turn
 * [member GatAttachment.visible_by_default] off, and call [method GatSelection.set_instance_mesh_visible] with its name,
 * which starts as [code]"ring"[/code]. It is not lit, casts no shadow, and keeps its colour when its instance is tinted.
 */
export class GatSelectionRing extends GatAttachment {
  /** From the instance to the ring's outer edge. */
  @export_range(0.01, 5.0, 0.01, 'or_greater', 'suffix:m') radius: float = gd.getset({
    value: 0.6,
    get: null,
    set: (value: float) => {
      this.radius = value;
      this._follow_shape();
    },
  });
  /** How wide its line is. From far away it is still a pixel wide. */
  @export_range(0.005, 1.0, 0.005, 'or_greater', 'suffix:m') width: float = gd.getset({
    value: 0.07,
    get: null,
    set: (value: float) => {
      this.width = value;
      this._material.set_shader_parameter('width', value);
    },
  });
  /** Its colour, unless a [member color_region] gives it one. */
  @export_color_no_alpha color: Color = gd.getset({
    value: Color(0.35, 1.0, 0.35),
    get: null,
    set: (value: Color) => {
      this.color = value;
      this._material.set_shader_parameter('color', value);
    },
  });
  /** The name of a [GatColorRegion] of the crowd's variation. Each ring then has the colour of that region on its instance, such as a team's. */
  @exports color_region: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.color_region = value;
      this.emit_changed();
    },
  });

  _plane: PlaneMesh = new PlaneMesh();
  _material: ShaderMaterial = new ShaderMaterial();

  constructor() {
    super();
    this._become_marker(StringName('ring'), this._plane, this._material, GatSelectionRing._SHADER);
    this._material.set_shader_parameter('width', this.width);
    this._material.set_shader_parameter('color', this.color);
    this._follow_shape();
  }

  _validate_property(property: Dictionary): void {
    super._validate_property(property);
    if (property.get('name') === 'color_region') _DropDown.offer(property, this._offered_regions);
  }

  _get_region(): StringName {
    return this.color_region;
  }

  _find_metric_space(rig: GatRig | null): Transform3D {
    return super._find_metric_space(rig).translated_local(Vector3(0.0, GatSelectionRing._CLEARANCE, 0.0));
  }

  _find_problem(): string {
    if (!(this.radius > 0.0 && is_finite(this.radius))) return `its radius is ${this.radius}. Give it one above 0.`;
    return super._find_problem();
  }

  _follow_shape(): void {
    if (is_finite(this.radius)) this._plane.size = Vector2(2.0 * this.radius, 2.0 * this.radius);
    this._material.set_shader_parameter('radius', this.radius);
    this.emit_changed();
  }
}

export namespace GatSelectionRing {
  export const _SHADER: Shader = preload('res://addons/gat/shaders/selection_ring.gdshader') as Shader;
  /** Metres above the ground. */
  export const _CLEARANCE: float = 0.02;
}
