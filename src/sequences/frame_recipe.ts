import { GatMeshOptions } from '../meshes/gat_mesh_options';

/** How files become frames. Worker threads read it, so a change makes a new one. */
export class _FrameRecipe extends RefCounted {
  options: GatMeshOptions = new GatMeshOptions();
  preprocessor: Callable = Callable();
  has_particles: boolean = false;
  particle_scale: float = 1.0;
  particle_scale_attribute: string = '';
}
