#[compute]
#version 450
// Sorts the instances by where they stand, and lists the chunks of neighbours that a camera or a light may need.

#include "parts/buffers.inc"
#include "parts/visibility.inc"
#include "parts/chunks.inc"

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
