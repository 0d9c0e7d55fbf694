#[compute]
#version 450
// Sorts the instances by where they stand, and lists the chunks of neighbours that a camera or a light may need.

// The buffers that every compute pass reads. src/data/frame_layout.ts gives their layouts.
#define GAT_MATRIX_WORDS 12
#define GAT_LOOK_COLOR 0
#define GAT_LOOK_PRESENCE 12
#define GAT_LOOK_ALPHA_ANCHOR 13
#define GAT_LOOK_ALPHA_PROGRESS 14
#define GAT_LOOK_ALPHA_RATE 15
#define GAT_LOOK_ALPHA_FROM 16
#define GAT_LOOK_ALPHA_TO 17
#define GAT_LOOK_WORDS 18
#define GAT_PRESENCE_SHOWN 0
#define GAT_FRAME_CLOCK_SECONDS 0
#define GAT_FRAME_CLOCK_FRACTION 1
#define GAT_FRAME_INSTANCE_COUNT 2
#define GAT_FRAME_VIEW_COUNT 4
#define GAT_FRAME_SUN_COUNT 5
#define GAT_FRAME_LAMP_COUNT 6
#define GAT_FRAME_CASTERS 7
#define GAT_FRAME_DRAWS_COLOR 8
#define GAT_FRAME_NODE_TRANSFORM 12
#define GAT_FRAME_TICK_LAG 26
#define GAT_FRAME_HAS_PREVIOUS 41
#define GAT_FRAME_REACH 42
#define GAT_FRAME_DRAW_DISTANCE 43
#define GAT_FRAME_SHADOW_DISTANCE 44
#define GAT_FRAME_LAG_SLOPE 54
#define GAT_FRAME_FIRST_WAITING 55
#define GAT_FRAME_SIZES 56
#define GAT_FRAME_VIEWS 72
#define GAT_LIGHT_WORDS 4
#define GAT_CASTERS_NONE 0
#define GAT_CASTERS_IN_VIEW 2
#define GAT_CASTERS_ALL 3
#define GAT_VIEW_PLANES 0
#define GAT_VIEW_POSITION 24
#define GAT_VIEW_ERROR_PER_METRE 27
#define GAT_VIEW_ERROR_BASE 28
#define GAT_VIEW_APPARENT_PER_METRE 29
#define GAT_VIEW_APPARENT_BASE 30
#define GAT_VIEW_WORDS 34
#define GAT_PLAN_CAPACITY 1
#define GAT_PLAN_FIRST_POSE_LINE 2
#define GAT_PLAN_POSES_PER_LINE 3
#define GAT_PLAN_POSE_TEXELS 4
#define GAT_PLAN_LISTS_ADDRESS 9
#define GAT_LIST_WORDS 4
#define GAT_GRID_CELLS 65536
#define GAT_GRID_BANDS 256
#define GAT_CHUNK_LOW 0
#define GAT_CHUNK_HIGH 3
#define GAT_CHUNK_HAS_MOVED 6
#define GAT_CHUNK_WORDS 7
#define GAT_GRID_COUNT 0
#define GAT_GRID_SUM 1
#define GAT_GRID_PLACE 2
#define GAT_GRID_SORT 3
#define GAT_GRID_MARK 4
#define GAT_GRID_MARK_SCATTERED 5
#define GAT_GROUP_SIZE 64
#define GAT_BINDING_FRAME 0
#define GAT_BINDING_PLAN 1
#define GAT_BINDING_RIG 2
#define GAT_BINDING_TRANSFORMS 3
#define GAT_BINDING_LAYERS 4
#define GAT_BINDING_MORE_LAYERS 5
#define GAT_BINDING_LOOKS 10
#define GAT_BINDING_TABLES 11
#define GAT_BINDING_PREVIOUS_TRANSFORMS 12
#define GAT_BINDING_GRID 14
#define GAT_BINDING_GRID_DISPATCH 15
#define GAT_BINDING_GOALS 16
#define GAT_BINDING_SCATTERED 17
#define GAT_LOT_STEPS 16777216.0
#define GAT_LOT_FIRST_FACTOR 569420461
#define GAT_LOT_SECOND_FACTOR 1935289751
#define GAT_SALT_SIZE 1
#define GAT_COMPUTE

layout(local_size_x = GAT_GROUP_SIZE) in;
// Godot's Direct3D 12 driver takes no signed constant. A direct cast of this would be compiled to one.
layout(constant_id = 0) const uint GAT_SPECIALIZATION = 0u;

int gat_uses() {
	uint flags = GAT_SPECIALIZATION;
	return int(flags);
}
#define GAT_USES gat_uses()

layout(binding = GAT_BINDING_FRAME, std430) restrict readonly buffer Frame { float frame[]; };
layout(binding = GAT_BINDING_PLAN, std430) restrict readonly buffer Plan { int plan[]; };
layout(binding = GAT_BINDING_RIG, std430) restrict readonly buffer Rig { uint rig[]; };
layout(binding = GAT_BINDING_TRANSFORMS, std430) restrict readonly buffer Transforms { mat3x4 transforms[]; };
layout(binding = GAT_BINDING_PREVIOUS_TRANSFORMS, std430) restrict readonly buffer Previous { mat3x4 previous_transforms[]; };
layout(binding = GAT_BINDING_LAYERS, std430) restrict readonly buffer Layers { float own_layers[]; };
layout(binding = GAT_BINDING_MORE_LAYERS, std430) restrict readonly buffer MoreLayers { float more_layers[]; };
layout(binding = GAT_BINDING_TABLES, std430) restrict readonly buffer Tables { float tables[]; };
layout(binding = GAT_BINDING_LOOKS, std430) restrict readonly buffer Looks { float looks[]; };
layout(binding = GAT_BINDING_GOALS, std430) restrict readonly buffer Goals { float goals[]; };

uint gat_rig_word(int address) {
	return rig[address];
}

float gat_own_value(int address) {
	return own_layers[address];
}

float gat_more_value(int address) {
	return more_layers[address];
}

float gat_table_value(int address) {
	return tables[address];
}

float gat_goal_value(int address) {
	return goals[address];
}

float gat_frame_value(int address) {
	return frame[address];
}

float gat_look_value(int id, int word) {
	return looks[id * GAT_LOOK_WORDS + word];
}

int gat_plan_word(int address) {
	return plan[address];
}

float gat_overrule_value(int address) {
	return intBitsToFloat(plan[address]);
}

mat3x4 gat_current_transform(int id) {
	return transforms[id];
}

mat3x4 gat_previous_transform(int id) {
	return previous_transforms[id];
}

// Transforms are three rows of four, as in a MultiMesh. Godot's shading language has only square matrices.
#ifdef GAT_COMPUTE
#define GatRows mat3x4
#define GAT_ROWS(first, second, third) mat3x4(first, second, third)
#else
#define GatRows mat4
#define GAT_ROWS(first, second, third) mat4(first, second, third, vec4(0.0))
#endif

GatRows gat_combine(GatRows outer, GatRows inner) {
	GatRows result = outer;
	for (int row = 0; row < 3; row++) {
		result[row] = inner[0] * outer[row].x + inner[1] * outer[row].y + inner[2] * outer[row].z + vec4(0.0, 0.0, 0.0, outer[row].w);
	}
	return result;
}
// Where an instance stands and how it looks.
// Chance with no memory: a hash of an id, a rule's salt and a seed. src/core/dress/lots.ts has the same one.
#ifndef GAT_HAS_LOTS
#define GAT_HAS_LOTS

uint gat_mix_lot(uint value) {
	uint bits = (value ^ (value >> 16u)) * uint(GAT_LOT_FIRST_FACTOR);
	bits = (bits ^ (bits >> 15u)) * uint(GAT_LOT_SECOND_FACTOR);
	return bits ^ (bits >> 15u);
}

// A whole number of 24 bits.
int gat_draw_lot_bits(int id, int salt, int seed_bits) {
	return int(gat_mix_lot(gat_mix_lot(gat_mix_lot(uint(seed_bits + 1)) ^ uint(salt)) + gat_mix_lot(uint(id + 1))) >> 8u);
}

// From 0 up to 1.
float gat_draw_lot(int id, int salt, int seed_bits) {
	return float(gat_draw_lot_bits(id, salt, seed_bits)) / GAT_LOT_STEPS;
}
#endif

vec3 gat_frame_vec3(int address) {
	return vec3(gat_frame_value(address), gat_frame_value(address + 1), gat_frame_value(address + 2));
}

vec4 gat_frame_vec4(int address) {
	return vec4(gat_frame_vec3(address), gat_frame_value(address + 3));
}

vec4 gat_look_vec4(int id, int word) {
	return vec4(gat_look_value(id, word), gat_look_value(id, word + 1), gat_look_value(id, word + 2), gat_look_value(id, word + 3));
}

float gat_alpha_of(int id) {
	float seconds = gat_frame_value(GAT_FRAME_CLOCK_SECONDS) - gat_look_value(id, GAT_LOOK_ALPHA_ANCHOR);
	float elapsed = seconds + gat_frame_value(GAT_FRAME_CLOCK_FRACTION);
	float progress = clamp(gat_look_value(id, GAT_LOOK_ALPHA_PROGRESS) + gat_look_value(id, GAT_LOOK_ALPHA_RATE) * elapsed, 0.0, 1.0);
	float alpha = gat_look_value(id, GAT_LOOK_ALPHA_FROM) * (1.0 - progress) + gat_look_value(id, GAT_LOOK_ALPHA_TO) * progress;
	return alpha * gat_look_value(id, GAT_LOOK_COLOR + 3);
}

bool gat_is_shown(int id) {
	return int(gat_look_value(id, GAT_LOOK_PRESENCE)) == GAT_PRESENCE_SHOWN && gat_alpha_of(id) > 0.0;
}

// Between the last two physics ticks, or steps of a navigation, and at the size that src/core/space/sizes.ts gives it.
GatRows gat_transform_of(int id) {
	GatRows transform = gat_current_transform(id);
	float lag = gat_frame_value(GAT_FRAME_TICK_LAG) + float(id) * gat_frame_value(GAT_FRAME_LAG_SLOPE);
	lag = min(1.0, lag - float(float(id) >= gat_frame_value(GAT_FRAME_FIRST_WAITING)));
	if (lag != 0.0) {
		transform += (gat_previous_transform(id) - transform) * lag;
	}
	if (gat_frame_value(GAT_FRAME_SIZES) != 0.0) {
		vec3 sizes = gat_frame_vec3(GAT_FRAME_SIZES);
		vec4 factors = vec4(vec3(sizes.x + (sizes.y - sizes.x) * gat_draw_lot(id, GAT_SALT_SIZE, int(sizes.z))), 1.0);
		transform = GAT_ROWS(transform[0] * factors, transform[1] * factors, transform[2] * factors);
	}
	return transform;
}

int list_value(int list, int word) {
	return plan[plan[GAT_PLAN_LISTS_ADDRESS] + list * GAT_LIST_WORDS + word];
}

// The first texel of a pose in the joint texture.
ivec2 pose_origin(int pose) {
	int per_line = plan[GAT_PLAN_POSES_PER_LINE];
	return ivec2((pose % per_line) * plan[GAT_PLAN_POSE_TEXELS], plan[GAT_PLAN_FIRST_POSE_LINE] + pose / per_line);
}
// Whether a camera or a light needs what is in a box.

const float FAR = 1e30;

// A box in world space. The columns of `axes` reach from its centre to its faces.
struct Box {
	vec3 centre;
	mat3 axes;
	float radius;
};

int view_address(int view) {
	return GAT_FRAME_VIEWS + view * GAT_VIEW_WORDS;
}

// Suns come first.
vec4 light_at(int index) {
	return gat_frame_vec4(view_address(int(frame[GAT_FRAME_VIEW_COUNT])) + index * GAT_LIGHT_WORDS);
}

mat3x4 node_transform() {
	int address = GAT_FRAME_NODE_TRANSFORM;
	return mat3x4(gat_frame_vec4(address), gat_frame_vec4(address + 4), gat_frame_vec4(address + 8));
}

Box place_box(vec3 centre, vec3 half_size, mat3x4 world) {
	mat3 axes = transpose(mat3(world)) * mat3(half_size.x, 0.0, 0.0, 0.0, half_size.y, 0.0, 0.0, 0.0, half_size.z);
	return Box(vec4(centre, 1.0) * world, axes, length(abs(axes[0]) + abs(axes[1]) + abs(axes[2])));
}

// How far the box lies outside a plane. Negative when any of it is inside.
float outside(Box box, vec4 plane) {
	return dot(plane.xyz, box.centre) - plane.w - dot(abs(plane.xyz * box.axes), vec3(1.0));
}

vec4 view_plane(int view, int index) {
	return gat_frame_vec4(view_address(view) + GAT_VIEW_PLANES + index * 4);
}

bool is_in_view(Box box, int view) {
	float farthest = -FAR;
	for (int index = 0; index < 6; index++) {
		farthest = max(farthest, outside(box, view_plane(view, index)));
	}
	return farthest <= 0.0;
}

// Slides the box along the sun's rays. Returns how far it has gone when it enters and leaves the part of the view that has shadows.
vec2 slide_through_view(Box box, int view, vec4 sun) {
	vec4 near = view_plane(view, 0);
	float enters = 0.0;
	float leaves = FAR;
	for (int index = 0; index < 7; index++) {
		vec4 plane = index < 6 ? view_plane(view, index) : vec4(-near.xyz, sun.w - near.w);
		float gap = outside(box, plane);
		float drift = dot(plane.xyz, sun.xyz);
		if (drift < -1e-6) {
			enters = max(enters, gap / -drift);
		} else {
			leaves = min(leaves, -gap / max(drift, 1e-6));
		}
	}
	return vec2(enters, leaves);
}

bool shades_view(Box box, int view, vec4 sun) {
	vec2 span = slide_through_view(box, view, sun);
	return span.x <= span.y;
}

bool is_near_lamp(Box box) {
	bool is_near = false;
	for (int index = 0; index < int(frame[GAT_FRAME_LAMP_COUNT]); index++) {
		vec4 lamp = light_at(int(frame[GAT_FRAME_SUN_COUNT]) + index);
		is_near = is_near || distance(lamp.xyz, box.centre) < lamp.w + box.radius;
	}
	return is_near;
}

bool is_lit(Box box) {
	int suns = int(frame[GAT_FRAME_SUN_COUNT]);
	bool lit = is_near_lamp(box);
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		for (int sun = 0; sun < suns; sun++) {
			lit = lit || shades_view(box, view, light_at(sun));
		}
	}
	return lit;
}

struct Need {
	bool is_drawn;
	bool casts;
	// The mesh errors, in metres, that cannot be made out by the views that see the box, and by any view.
	float color_error;
	float least_error;
	float apparent_distance;
};

// Distances count from `slack` short of the centre.
Need find_need(Box box, float slack) {
	Need need = Need(false, false, FAR, FAR, FAR);
	float nearest = FAR;
	for (int view = 0; view < int(frame[GAT_FRAME_VIEW_COUNT]); view++) {
		int address = view_address(view);
		float range = distance(gat_frame_vec4(address + GAT_VIEW_POSITION).xyz, box.centre);
		float gap = max(0.0, range - box.radius);
		float error = frame[address + GAT_VIEW_ERROR_BASE] + frame[address + GAT_VIEW_ERROR_PER_METRE] * gap;
		float apparent = frame[address + GAT_VIEW_APPARENT_BASE] + frame[address + GAT_VIEW_APPARENT_PER_METRE] * gap;
		need.least_error = min(need.least_error, error);
		need.apparent_distance = min(need.apparent_distance, apparent);
		nearest = min(nearest, range - slack);
		if (range - slack <= frame[GAT_FRAME_DRAW_DISTANCE] && is_in_view(box, view)) {
			need.is_drawn = true;
			need.color_error = min(need.color_error, error);
		}
	}
	int casters = int(frame[GAT_FRAME_CASTERS]);
	if (casters != GAT_CASTERS_NONE && nearest <= frame[GAT_FRAME_SHADOW_DISTANCE]) {
		need.casts = casters == GAT_CASTERS_ALL || (casters == GAT_CASTERS_IN_VIEW && need.is_drawn) || is_lit(box);
	}
	need.is_drawn = need.is_drawn && frame[GAT_FRAME_DRAWS_COLOR] != 0.0;
	return need;
}
// Where things are in the grid buffer.

int chunk_count() {
	return (plan[GAT_PLAN_CAPACITY] + GAT_GROUP_SIZE - 1) / GAT_GROUP_SIZE;
}

int chunk_address(int chunk) {
	return GAT_GRID_CELLS + GAT_GRID_BANDS + chunk * GAT_CHUNK_WORDS;
}

int needed_chunks_address() {
	return chunk_address(chunk_count());
}

int order_address() {
	return needed_chunks_address() + chunk_count();
}

int places_address() {
	return order_address() + plan[GAT_PLAN_CAPACITY];
}

layout(binding = GAT_BINDING_GRID, std430) restrict buffer Grid { int grid[]; };
layout(binding = GAT_BINDING_GRID_DISPATCH, std430) restrict buffer Dispatch { int needed_count; };
layout(binding = GAT_BINDING_SCATTERED, std430) restrict readonly buffer Scattered { float scattered[]; };
// The stage, the range of ids, bands, records or chunks that it is for, and whether all have moved or where the records start.
layout(push_constant, std430) uniform Pass { ivec4 settings; };

const int BAND_CELLS = GAT_GRID_CELLS / GAT_GRID_BANDS;

// Cells are in Morton order, so that neighbours in the order are neighbours on the ground. The grid repeats in
// every direction: it needs no bounds, and a stray instance cannot stretch it.
int cell_of(int id) {
	if (id >= int(frame[GAT_FRAME_INSTANCE_COUNT])) {
		return GAT_GRID_CELLS - 1;
	}
	ivec2 cell = ivec2(floor(vec2(transforms[id][0].w, transforms[id][2].w) / frame[GAT_FRAME_REACH])) & 255;
	cell = (cell | (cell << 4)) & 0x0f0f;
	cell = (cell | (cell << 2)) & 0x3333;
	cell = (cell | (cell << 1)) & 0x5555;
	return cell.x | (cell.y << 1);
}

void sum_band(int band) {
	int total = 0;
	for (int cell = band * BAND_CELLS; cell < (band + 1) * BAND_CELLS; cell++) {
		total += grid[cell];
	}
	grid[GAT_GRID_CELLS + band] = total;
}

// Turns each cell's count into the place of its first instance.
void place_band(int band) {
	int place = 0;
	for (int earlier = 0; earlier < band; earlier++) {
		place += grid[GAT_GRID_CELLS + earlier];
	}
	for (int cell = band * BAND_CELLS; cell < (band + 1) * BAND_CELLS; cell++) {
		int count = grid[cell];
		grid[cell] = place;
		place += count;
	}
}

void include_instance(inout vec3 low, inout vec3 high, mat3x4 transform) {
	vec3 origin = vec3(transform[0].w, transform[1].w, transform[2].w);
	vec3 reach = frame[GAT_FRAME_REACH] * vec3(length(transform[0].xyz), length(transform[1].xyz), length(transform[2].xyz));
	low = min(low, origin - reach);
	high = max(high, origin + reach);
}

void measure_chunk(int chunk) {
	vec3 low = vec3(FAR);
	vec3 high = vec3(-FAR);
	// A fixed count: Mesa's software driver crashes here on a loop whose end differs between threads.
	for (int member = 0; member < GAT_GROUP_SIZE; member++) {
		int id = grid[order_address() + min(chunk * GAT_GROUP_SIZE + member, plan[GAT_PLAN_CAPACITY] - 1)];
		if (id < int(frame[GAT_FRAME_INSTANCE_COUNT])) {
			include_instance(low, high, transforms[id]);
			if (frame[GAT_FRAME_HAS_PREVIOUS] != 0.0) {
				include_instance(low, high, previous_transforms[id]);
			}
		}
	}
	for (int axis = 0; axis < 3; axis++) {
		grid[chunk_address(chunk) + GAT_CHUNK_LOW + axis] = floatBitsToInt(low[axis]);
		grid[chunk_address(chunk) + GAT_CHUNK_HIGH + axis] = floatBitsToInt(high[axis]);
	}
	grid[chunk_address(chunk) + GAT_CHUNK_HAS_MOVED] = 0;
}

void mark_moved(int id) {
	grid[chunk_address(grid[places_address() + id] / GAT_GROUP_SIZE) + GAT_CHUNK_HAS_MOVED] = 1;
}

vec3 grid_vec3(int address) {
	return intBitsToFloat(ivec3(grid[address], grid[address + 1], grid[address + 2]));
}

void choose_chunk(int chunk, bool have_all_moved) {
	int address = chunk_address(chunk);
	if (have_all_moved || grid[address + GAT_CHUNK_HAS_MOVED] != 0) {
		measure_chunk(chunk);
	}
	vec3 low = grid_vec3(address + GAT_CHUNK_LOW);
	vec3 high = grid_vec3(address + GAT_CHUNK_HIGH);
	Box box = place_box((low + high) * 0.5, (high - low) * 0.5, node_transform());
	Need need = find_need(box, box.radius);
	if (low.x <= high.x && (need.is_drawn || need.casts)) {
		grid[needed_chunks_address() + atomicAdd(needed_count, 1)] = chunk;
	}
}

void main() {
	int stage = settings.x;
	int index = settings.y + int(gl_GlobalInvocationID.x);
	if (index >= settings.z) {
		return;
	}
	if (stage == GAT_GRID_COUNT) {
		grid[places_address() + index] = atomicAdd(grid[cell_of(index)], 1);
	} else if (stage == GAT_GRID_SUM) {
		sum_band(index);
	} else if (stage == GAT_GRID_PLACE) {
		place_band(index);
	} else if (stage == GAT_GRID_SORT) {
		int place = grid[cell_of(index)] + grid[places_address() + index];
		grid[places_address() + index] = place;
		grid[order_address() + place] = index;
	} else if (stage == GAT_GRID_MARK) {
		mark_moved(index);
	} else if (stage == GAT_GRID_MARK_SCATTERED) {
		mark_moved(int(scattered[settings.w + index * (GAT_MATRIX_WORDS + 1)]));
	} else {
		choose_chunk(index, settings.w != 0);
	}
}
