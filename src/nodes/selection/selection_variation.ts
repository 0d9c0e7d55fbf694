import { _SelectionLooks } from './selection_looks';

// What the instances wear, their flashes and their bars.
export class _SelectionVariation extends _SelectionLooks {
  /** [method GatMultiMeshInstance3D.set_instance_variant] for each selected instance. */
  set_instance_variant(group: StringName, mesh: StringName): void {
    this._dress.set_variant(this._list_present(), group, mesh);
  }

  /** [method GatMultiMeshInstance3D.clear_instance_variant] for each selected instance. */
  clear_instance_variant(group: StringName): void {
    this._dress.set_variant(this._list_present(), group, null);
  }

  /** [method GatMultiMeshInstance3D.clear_instance_mesh_visible] for each selected instance. */
  clear_instance_mesh_visible(mesh: StringName): void {
    this._dress.clear_mesh(this._list_present(), mesh);
  }

  /** [method GatMultiMeshInstance3D.set_instance_region_color] for each selected instance. */
  set_instance_region_color(region: StringName, color: Color): void {
    this._dress.set_color(this._list_present(), region, color);
  }

  /** [method GatMultiMeshInstance3D.clear_instance_region_color] for each selected instance. */
  clear_instance_region_color(region: StringName): void {
    this._dress.set_color(this._list_present(), region, null);
  }

  /** [method GatMultiMeshInstance3D.set_instance_texture_variant] for each selected instance. */
  set_instance_texture_variant(variants: StringName, index: int): void {
    this._dress.set_texture(this._list_present(), variants, index);
  }

  /** [method GatMultiMeshInstance3D.clear_instance_texture_variant] for each selected instance. */
  clear_instance_texture_variant(variants: StringName): void {
    this._dress.set_texture(this._list_present(), variants, null);
  }

  /** [method GatMultiMeshInstance3D.set_instance_look] for each selected instance. */
  set_instance_look(look: Dictionary): void {
    this._dress.set_look(this._list_present(), look);
  }

  /** [method GatMultiMeshInstance3D.reset_instance_look] for each selected instance. */
  reset_instance_look(): void {
    this._dress.reset_look(this._list_present());
  }

  /** [method GatMultiMeshInstance3D.flash_instance] for each selected instance. */
  flash_instance(color: Color = Color.WHITE, duration: float = 0.15): void {
    this._dress.flash(this._list_present(), color, duration);
  }

  /** [method GatMultiMeshInstance3D.set_instance_bar_value] for each selected instance. */
  set_instance_bar_value(bar: StringName, value: float): void {
    this._dress.set_bars(this._list_present(), this.ids, bar, PackedFloat32Array([value]));
  }

  /** The same with a value for each instance, in the order of [member ids]. */
  set_bar_values(bar: StringName, values: PackedFloat32Array): void {
    this._dress.set_bars(this._list_present(), this.ids, bar, values);
  }

  /** How full each instance's bar is, in the order of [member ids]. */
  get_bar_values(bar: StringName): PackedFloat32Array {
    return this._dress.read_bars(this._list_present(), this.ids, bar);
  }
}
