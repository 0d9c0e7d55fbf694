import { _Columns } from '../../core/space/columns';
import { _SelectionIk } from './selection_ik';

// How the instances look, and whether they are there.
export class _SelectionLooks extends _SelectionIk {
  /** [method GatMultiMeshInstance3D.set_instance_visible] for each selected instance. */
  set_instance_visible(is_shown: boolean): void {
    this._looks.set_visible(this._list_present(), is_shown);
  }

  /** [method GatMultiMeshInstance3D.set_instance_color] for each selected instance. */
  set_instance_color(color: Color): void {
    this._looks.set_color(this._list_present(), false, color);
  }

  /** Gives each instance a tint of its own, in the order of [member ids]. */
  set_colors(colors: PackedColorArray): void {
    this._places.write_bytes(_Columns.COLORS, this.ids, colors.to_byte_array());
  }

  /** Each instance's colour, in the order of [member ids]. */
  get_colors(): PackedColorArray {
    return this._places.read_bytes(_Columns.COLORS, this.ids).to_color_array();
  }

  /** [method GatMultiMeshInstance3D.set_instance_custom_data] for each selected instance. */
  set_instance_custom_data(custom_data: Color): void {
    this._looks.set_color(this._list_present(), true, custom_data);
  }

  /** Gives each instance custom data of its own, in the order of [member ids]. */
  set_custom_data(values: PackedColorArray): void {
    this._places.write_bytes(_Columns.CUSTOM_DATA, this.ids, values.to_byte_array());
  }

  /** Each instance's custom data, in the order of [member ids]. */
  get_custom_data(): PackedColorArray {
    return this._places.read_bytes(_Columns.CUSTOM_DATA, this.ids).to_color_array();
  }

  /** [method GatMultiMeshInstance3D.set_instance_alpha] for each selected instance. */
  set_instance_alpha(alpha: float, fade_time: float = 0.0, delay: float = 0.0): void {
    this._looks.fade(this._list_present(), alpha, fade_time, delay);
  }

  /** [method GatMultiMeshInstance3D.set_instance_mesh_visible] for each selected instance. */
  set_instance_mesh_visible(mesh: StringName, is_shown: boolean): void {
    this._looks.set_mesh_visible(this._list_present(), mesh, is_shown);
  }

  /** [method GatMultiMeshInstance3D.set_blend_shape_value] for each selected instance. */
  set_blend_shape_value(shape: StringName, value: float): void {
    this._looks.set_shape(this._list_present(), this.ids, shape, PackedFloat32Array([value]));
  }

  /** Sets a blend shape with a value for each instance, in the order of [member ids]. */
  set_blend_shape_values(shape: StringName, values: PackedFloat32Array): void {
    this._looks.set_shape(this._list_present(), this.ids, shape, values);
  }

  /** [method GatMultiMeshInstance3D.clear_blend_shape_value] for each selected instance. */
  clear_blend_shape_value(shape: StringName): void {
    this._looks.clear_shape(this._list_present(), shape);
  }

  /** [method GatMultiMeshInstance3D.remove_instance] for each selected instance. */
  remove_instances(): void {
    this._looks.remove(this._list_present());
  }
}
