/* Stress majorisation: distances in the plane come to match distances along the links. */
#include "write/figure/layout.h"

#include "base/random.h"

#include <math.h>
#include <string.h>

enum { STARTS = 8, ROUNDS = 120, UNREACHABLE = 2 * BM_MAX_PLACED };

typedef struct {
    uint32_t count;
    uint8_t hops[BM_MAX_PLACED][BM_MAX_PLACED];
    uint8_t reach[BM_MAX_PLACED]; /* the most hops to any node that can be reached */
} distances;

static void count_hops(const bm_layout *layout, uint32_t source, distances *apart)
{
    uint8_t *hops = apart->hops[source];
    uint32_t queue[BM_MAX_PLACED] = {source};
    memset(hops, UNREACHABLE, BM_MAX_PLACED);
    hops[source] = 0;
    for (uint32_t head = 0, tail = 1; head < tail; head++) {
        apart->reach[source] = hops[queue[head]];
        for (uint32_t next = 0; next < layout->count; next++) {
            if (layout->linked[queue[head]][next] && hops[next] == UNREACHABLE) {
                hops[next] = (uint8_t)(hops[queue[head]] + 1);
                queue[tail++] = next;
            }
        }
    }
}

/* Separate components lie side by side. */
static double wanted_distance(const distances *apart, uint32_t a, uint32_t b)
{
    return apart->hops[a][b] != UNREACHABLE
               ? apart->hops[a][b]
               : 0.25 * sqrt(apart->count) + 0.5 + 0.4 * (apart->reach[a] + apart->reach[b]);
}

/* Moves one node to where the others want it, and returns the stress that it was under. */
static double relax(const distances *apart, bm_point *places, uint32_t node)
{
    bm_point sum = {0, 0};
    double weights = 0;
    double stress = 0;
    for (uint32_t other = 0; other < apart->count; other++) {
        if (other == node) {
            continue;
        }
        const bm_point gap = {places[node].x - places[other].x, places[node].y - places[other].y};
        const double actual = sqrt(gap.x * gap.x + gap.y * gap.y) + 1e-9;
        const double wanted = wanted_distance(apart, node, other);
        const double weight = 1 / (wanted * wanted);
        sum.x += weight * (places[other].x + gap.x * wanted / actual);
        sum.y += weight * (places[other].y + gap.y * wanted / actual);
        weights += weight;
        stress += weight * (actual - wanted) * (actual - wanted);
    }
    places[node] = weights > 0 ? (bm_point){sum.x / weights, sum.y / weights} : sum;
    return stress;
}

static double settle(const distances *apart, uint32_t start, bm_point *places)
{
    bm_random random = bm_random_stream(0, start);
    for (uint32_t node = 0; node < apart->count; node++) {
        places[node].x = bm_random_unit(&random);
        places[node].y = bm_random_unit(&random);
    }
    double stress = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        stress = 0;
        for (uint32_t node = 0; node < apart->count; node++) {
            stress += relax(apart, places, node);
        }
    }
    return stress;
}

/* Turns the drawing until its principal axis is level, with the first node left of the last. */
static void level(bm_layout *layout)
{
    bm_point *places = layout->places;
    bm_point doubled = {0, 0}; /* the sum of the gaps, each with its angle doubled */
    for (uint32_t a = 0; a < layout->count; a++) {
        for (uint32_t b = 0; b < a; b++) {
            const bm_point gap = {places[b].x - places[a].x, places[b].y - places[a].y};
            doubled.x += gap.x * gap.x - gap.y * gap.y;
            doubled.y += 2 * gap.x * gap.y;
        }
    }
    const double angle = atan2(doubled.y, doubled.x) / 2;
    const bm_point axis = {cos(angle), sin(angle)};
    const bm_point first = places[0];
    const bm_point last = places[layout->count - 1];
    const double mirror = copysign(1, (last.x - first.x) * axis.x + (last.y - first.y) * axis.y);
    for (uint32_t node = 0; node < layout->count; node++) {
        const bm_point old = places[node];
        places[node].x = mirror * (old.x * axis.x + old.y * axis.y);
        places[node].y = old.y * axis.x - old.x * axis.y;
    }
}

static void fit_into(bm_layout *layout, bm_box box)
{
    enum { LONGEST_LINK = 160 };
    bm_point low = layout->places[0];
    bm_point high = low;
    for (uint32_t node = 0; node < layout->count; node++) {
        const bm_point place = layout->places[node];
        low = (bm_point){fmin(low.x, place.x), fmin(low.y, place.y)};
        high = (bm_point){fmax(high.x, place.x), fmax(high.y, place.y)};
    }
    const double across = fmin(LONGEST_LINK, box.width / fmax(high.x - low.x, 1e-9));
    const double down = fmin(LONGEST_LINK, box.height / fmax(high.y - low.y, 1e-9));
    /* Some stretching makes better use of the box. */
    const bm_point scale = {fmin(across, 1.5 * down), fmin(down, 1.5 * across)};
    for (uint32_t node = 0; node < layout->count; node++) {
        bm_point *place = &layout->places[node];
        place->x = box.x + box.width / 2 + scale.x * (place->x - (low.x + high.x) / 2);
        place->y = box.y + box.height / 2 + scale.y * (place->y - (low.y + high.y) / 2);
    }
}

/* Moves a node half of the way out of each other's space, staying inside the box. */
static void make_room(bm_layout *layout, bm_box box, uint32_t node)
{
    bm_point *place = &layout->places[node];
    for (uint32_t other = 0; other < layout->count; other++) {
        const bm_point gap = {place->x - layout->places[other].x,
                              place->y - layout->places[other].y};
        const double distance = sqrt(gap.x * gap.x + gap.y * gap.y);
        if (distance > 0 && distance < layout->spacing) {
            const double push = (layout->spacing / distance - 1) / 2;
            place->x = fmin(fmax(place->x + push * gap.x, box.x), box.x + box.width);
            place->y = fmin(fmax(place->y + push * gap.y, box.y), box.y + box.height);
        }
    }
}

static void place_in_rows(bm_layout *layout, bm_box box)
{
    const uint32_t rows = (uint32_t)fmax(1, round(sqrt(layout->count * box.height / box.width)));
    const uint32_t columns = (layout->count + rows - 1) / rows;
    for (uint32_t node = 0; node < layout->count; node++) {
        const uint32_t row = node / columns;
        layout->places[node] = (bm_point){node % columns, row};
    }
}

static void place_by_stress(bm_layout *layout, const distances *apart)
{
    double least_stress = HUGE_VAL;
    for (uint32_t start = 0; start < STARTS; start++) {
        bm_point places[BM_MAX_PLACED] = {{0, 0}};
        const double stress = settle(apart, start, places);
        if (stress < least_stress) {
            least_stress = stress;
            memcpy(layout->places, places, sizeof places);
        }
    }
    level(layout);
}

void bm_lay_out(bm_layout *layout, bm_box box)
{
    distances apart = {.count = layout->count};
    bool has_links = false;
    for (uint32_t node = 0; node < layout->count; node++) {
        count_hops(layout, node, &apart);
        has_links = has_links || apart.reach[node] > 0;
    }
    if (has_links) {
        place_by_stress(layout, &apart);
    } else {
        place_in_rows(layout, box);
    }
    fit_into(layout, box);
    for (uint32_t step = 0; step < ROUNDS * layout->count; step++) {
        make_room(layout, box, step % layout->count);
    }
}
