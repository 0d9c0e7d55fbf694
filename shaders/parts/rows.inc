// Gives an instance its row of the joint texture, and has that posed if it is due.

// A joint drops out when it carries less skin than this many times the allowed mesh error: about three pixels.
const float SMALL_JOINT_ERRORS = 8.0;
// A pose is never older than this many seconds, however long the frames or the jump in time.
const float OLDEST_POSE = 0.25;

void add_job(PoseJob job) {
	jobs[take_place(POSE_COUNTER, plan[GAT_PLAN_SHARED_ROWS] + plan[GAT_PLAN_OWN_ROWS], 1)] = job;
}

// A moment of a clip never changes, so it is posed the first time that it is needed, and kept. So is a held pose, until
// another takes its place.
int share_row(int slot, float progress) {
	ivec2 rows = gat_shared_rows(slot);
	int moment = gat_nearest_moment(slot, rows, progress);
	int row = rows.x + moment;
	int stamp = slot == GAT_SLOT_HELD ? int(tables[gat_held_address(moment) + GAT_HELD_STAMP]) : 1;
	if (cache[row] != stamp && atomicExchange(cache[row], stamp) != stamp) {
		add_job(PoseJob(row, -1, slot, gat_moment_progress(slot, rows, moment), 0.0, 0));
	}
	return row;
}

// The row that the instance had in the last frame, or a free one. -1 if there is none.
int claim_row(int id, out bool is_new) {
	int row = cache[memory_address(id) + GAT_MEMORY_ROW];
	int age = cache[row_address(row) + GAT_ROW_OWNER] == id ? frame_number() - cache[row_address(row) + GAT_ROW_USED_FRAME] : 2;
	is_new = age > 1;
	// One that is listed late may have taken it already, for its shadow.
	if (age != 0) {
		atomicAdd(counters[GAT_COUNTER_WANTED_ROWS], 1);
	}
	if (is_new) {
		int place = atomicAdd(counters[GAT_COUNTER_TAKEN_ROWS], 1);
		if (place >= counters[GAT_COUNTER_FREE_ROWS]) {
			return -1;
		}
		row = cache[free_rows_address() + place];
		cache[memory_address(id) + GAT_MEMORY_ROW] = row;
		cache[row_address(row) + GAT_ROW_OWNER] = id;
	}
	cache[row_address(row) + GAT_ROW_USED_FRAME] = frame_number();
	return row;
}

// The id staggers the frames on which instances of one interval are due.
bool is_due(int id, int row, int interval, float clock) {
	int address = row_address(row);
	return (frame_number() + id) % interval == 0 || frame_number() - cache[address + GAT_ROW_POSED_FRAME] > interval ||
			abs(clock - intBitsToFloat(cache[address + GAT_ROW_POSED_CLOCK])) > OLDEST_POSE;
}

// `error` is the allowed mesh error, in the character's space.
int take_row(int id, Survey survey, float apparent_distance, float error) {
	float near = frame[GAT_FRAME_ANIMATION_NEAR];
	float far = frame[GAT_FRAME_ANIMATION_FAR];
	bool is_far = apparent_distance > far;
	int row = -1;
	bool is_new = false;
	if (apparent_distance <= frame[GAT_FRAME_SHARING_DISTANCE] || (survey.is_blended && !is_far) || plan[GAT_PLAN_SHARED_ROWS] == 0) {
		row = claim_row(id, is_new);
	}
	// Until the texture has grown, those that it has no row for share one too.
	if (row < 0) {
		return share_row(survey.slot, survey.progress);
	}
	float farness = clamp((apparent_distance - near) / max(far - near, 1e-6), 0.0, 1.0);
	int interval = int(round(mix(1.0, frame[GAT_FRAME_ANIMATION_INTERVAL], farness)));
	float clock = mod(frame[GAT_FRAME_CLOCK_SECONDS], 4096.0) + frame[GAT_FRAME_CLOCK_FRACTION];
	float least_size = apparent_distance > near ? error * SMALL_JOINT_ERRORS : 0.0;
	// A pose that would come out the same is kept. The size counts in steps of half a doubling.
	int signature = int(sign_word(survey.signature, (floatBitsToUint(least_size) >> 22u) * 2u + uint(is_far)));
	if (is_new || (signature != cache[row_address(row) + GAT_ROW_SIGNATURE] && is_due(id, row, interval, clock))) {
		cache[row_address(row) + GAT_ROW_SIGNATURE] = signature;
		cache[row_address(row) + GAT_ROW_POSED_FRAME] = frame_number();
		cache[row_address(row) + GAT_ROW_POSED_CLOCK] = floatBitsToInt(clock);
		add_job(PoseJob(plan[GAT_PLAN_SHARED_ROWS] + row, id, 0, 0.0, least_size, int(!is_far)));
	}
	return plan[GAT_PLAN_SHARED_ROWS] + row;
}
