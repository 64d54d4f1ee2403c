/* The limits of a call, as a C program meets them. The argument names the part to run.

   It links the static library with the linker's --wrap, for each function that has a __wrap_ form here. So the
   clock that the library reads is the work done so far, in operations on limbs, and nothing here is timed. */
#define _GNU_SOURCE
#include <dirent.h>
#include <gmp.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "check.h"

#define LENGTH(array) (sizeof(array) / sizeof(array)[0])

/* Each thread counts its own. The longest stretch between two looks at the clock leaves out its largest step. */
static __thread uint64_t work, last_look, largest_step, longest_stretch;
static __thread int depth;
static __thread int64_t held, most_held;

static void count(uint64_t step) {
  if (depth == 0) {
    work += step;
    largest_step = step > largest_step ? step : largest_step;
  }
}

static void end_stretch(void) {
  uint64_t stretch = work - last_look - largest_step;
  longest_stretch = stretch > longest_stretch ? stretch : longest_stretch;
  last_look = work;
  largest_step = 0;
}

int __wrap_clock_gettime(clockid_t clock, struct timespec *now) {
  /* Work in vector lanes is not counted, so each look moves the clock too. */
  static uint64_t looks;
  uint64_t time = work + 10000 * __atomic_add_fetch(&looks, 1, __ATOMIC_RELAXED);
  (void)clock;
  end_stretch();
  now->tv_sec = (time_t)(time / 1000000000);
  now->tv_nsec = (long)(time % 1000000000);
  return 0;
}

static uint64_t pass(mpz_srcptr a) { return mpz_size(a) + 8; }

static uint64_t product(mpz_srcptr a, mpz_srcptr b) {
  uint64_t shorter = mpz_size(a) < mpz_size(b) ? mpz_size(a) : mpz_size(b);
  return (pass(a) + pass(b)) * (shorter < 100 ? shorter + 1 : 100);
}

#define COUNTED(name, parameters, arguments, cost) \
  long __real_##name parameters;                   \
  long __wrap_##name parameters {                  \
    long result;                                   \
    count(cost);                                   \
    depth++;                                       \
    result = __real_##name arguments;              \
    depth--;                                       \
    return result;                                 \
  }
#define OF_TWO(name, cost) COUNTED(name, (mpz_ptr to, mpz_srcptr a, mpz_srcptr b), (to, a, b), cost)
#define WITH_WORD(name) COUNTED(name, (mpz_ptr to, mpz_srcptr a, long b), (to, a, b), pass(a))
#define ON_FLOATS(name) COUNTED(name, (long *to, void *a, void *b, void *c, int d), (to, a, b, c, d), 32 + (uint64_t)*to / 16)

OF_TWO(__gmpz_add, pass(a) + pass(b))
OF_TWO(__gmpz_sub, pass(a) + pass(b))
OF_TWO(__gmpz_mul, product(a, b))
OF_TWO(__gmpz_addmul, product(a, b))
OF_TWO(__gmpz_submul, product(a, b))
OF_TWO(__gmpz_divexact, product(a, b))
OF_TWO(__gmpz_gcd, product(a, b))
WITH_WORD(__gmpz_mul_2exp)
WITH_WORD(__gmpz_fdiv_q_2exp)
WITH_WORD(__gmpz_mul_si)
WITH_WORD(__gmpz_mul_ui)
WITH_WORD(__gmpz_addmul_ui)
ON_FLOATS(mpfr_add)
ON_FLOATS(mpfr_fms)

/* Memory is counted as it is taken, which also stands for the work of filling it. */
static void *taken(void *block) {
  size_t size = malloc_usable_size(block);
  count(size / 16 + 8);
  held += (int64_t)size;
  most_held = held > most_held ? held : most_held;
  return block;
}

static void *released(void *block) {
  held -= (int64_t)malloc_usable_size(block);
  return block;
}

void *__real_malloc(size_t), *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t), __real_free(void *);
int __real_posix_memalign(void **, size_t, size_t);
void *__wrap_malloc(size_t size) { return taken(__real_malloc(size)); }
void *__wrap_calloc(size_t items, size_t size) { return taken(__real_calloc(items, size)); }
void *__wrap_realloc(void *block, size_t size) { return taken(__real_realloc(released(block), size)); }
void __wrap_free(void *block) { __real_free(released(block)); }

int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
  int failure = __real_posix_memalign(block, alignment, size);
  taken(failure ? NULL : *block);
  return failure;
}

enum question { REAL, COMPLEX, COUNT, DISC, DESCARTES, FACTORS, STURM, APPROXIMATE };

struct job {
  enum question question;
  int method;
  const char *text;
};

static isoroot_options *options_for(struct job job) {
  isoroot_options *options;
  fprintf(stderr, "question %d, method %d: %s\n", (int)job.question, job.method, job.text);
  OK(isoroot_options_new(&options));
  OK(isoroot_options_set_method(options, job.method));
  return options;
}

static isoroot_status ask(enum question question, const isoroot_poly *poly, const isoroot_options *options) {
  isoroot_status status = ISOROOT_OK;
  isoroot_roots *roots = NULL;
  isoroot_sturm *sturm = NULL;
  isoroot_region *interval, *disc;
  isoroot_poly *factors[4];
  size_t counts[6], factor_count = 0;
  OK(isoroot_region_new_interval("1/3", "5/7", &interval));
  OK(isoroot_region_new_disk("1/3", "1/5", "2/7", &disc));
  switch (question) {
    case REAL: status = isoroot_real_roots(poly, options, &roots); break;
    case COMPLEX: status = isoroot_complex_roots(poly, options, &roots); break;
    case COUNT: status = isoroot_count_real(poly, options, counts); break;
    case DISC: status = isoroot_count_in(poly, disc, options, counts, counts + 3); break;
    case DESCARTES: status = isoroot_poly_get_descartes_bound(poly, interval, options, counts); break;
    case FACTORS: status = isoroot_poly_factor_square_free(poly, options, factors, counts, &factor_count); break;
    case STURM: status = isoroot_sturm_new(poly, NULL, options, &sturm); break;
    case APPROXIMATE: status = isoroot_sturm_new_approximate(poly, NULL, 20000, options, &sturm); break;
  }
  while (factor_count > 0) {
    isoroot_poly_free(factors[--factor_count]);
  }
  isoroot_region_free(interval);
  isoroot_region_free(disc);
  isoroot_roots_free(roots);
  isoroot_sturm_free(sturm);
  return status;
}

#define DENSE "(x^2 + 3x - 7)^1000 + 5x^777 - 1"
#define WIDE "3^100000 (x^2 - 3x + 1)^20 + 7^50000 (2x - 1)^31 + 1"

/* Each takes far more work than it is allowed. */
static const struct job LONG_JOBS[] = {
    {REAL, ISOROOT_METHOD_AUTO, "(x + 1)^6000 - 3"},
    {REAL, ISOROOT_METHOD_AUTO, "(x^2 + 3x - 7)^3000 + 5x^777 - 1"},
    {COMPLEX, ISOROOT_METHOD_AUTO, DENSE},
    {DISC, ISOROOT_METHOD_AUTO, DENSE},
    {DESCARTES, ISOROOT_METHOD_AUTO, "x^9000 + x - 1"},
    {DESCARTES, ISOROOT_METHOD_AUTO, DENSE},
    {FACTORS, ISOROOT_METHOD_AUTO, "(x^3 + 3^200000 x + 1)^2 (x - 2)"},
    {STURM, ISOROOT_METHOD_STURM, DENSE},
    {STURM, ISOROOT_METHOD_STURM, WIDE},
    {STURM, ISOROOT_METHOD_STURM_MODULAR, WIDE},
    {APPROXIMATE, ISOROOT_METHOD_AUTO, DENSE},
    {REAL, ISOROOT_METHOD_CONTINUED_FRACTIONS, DENSE},
    {REAL, ISOROOT_METHOD_COLLINS_AKRITAS, DENSE},
    {REAL, ISOROOT_METHOD_ROUILLIER_ZIMMERMANN, "x^10000 - 9x^2 + 6x - 1"},
    {REAL, ISOROOT_METHOD_HYBRID, DENSE},
    {DISC, ISOROOT_METHOD_ROUTH_HURWITZ, WIDE},
    {DISC, ISOROOT_METHOD_WINDING, DENSE},
    {COMPLEX, ISOROOT_METHOD_WINDING, WIDE},
};

/* A processor does about a thousand million of these a second. */
static const uint64_t WORK_ALLOWED = 60000000, MOST_UNCHECKED = 10000000;

static isoroot_status ask_against_the_clock(struct job job) {
  isoroot_options *options = options_for(job);
  isoroot_poly *poly = parsed(job.text);
  isoroot_status status;
  OK(isoroot_options_set_timeout(options, (double)WORK_ALLOWED / 1e9));
  end_stretch();
  longest_stretch = 0;
  status = ask(job.question, poly, options);
  end_stretch();
  fprintf(stderr, "  status %d, at most %lu unchecked\n", (int)status, (unsigned long)longest_stretch);
  CHECK(longest_stretch < MOST_UNCHECKED);
  isoroot_poly_free(poly);
  isoroot_options_free(options);
  return status;
}

static void the_clock_is_read_often(void) {
  static const char *const WITH_LONG_QUOTIENTS[] = {
      "3^200000*x^200000 - 2^200000", "x^300000 + x - 3^300000", "5^100001*x^100001 + x^2 - 7^100001",
      "(3x - 2)(x^200000 + x - 3^200000)"};
  for (size_t k = 0; k < LENGTH(LONG_JOBS); k++) {
    CHECK(ask_against_the_clock(LONG_JOBS[k]) == ISOROOT_ERROR_TIMEOUT);
  }
  for (size_t k = 0; k < LENGTH(WITH_LONG_QUOTIENTS); k++) {
    struct job job = {REAL, ISOROOT_METHOD_AUTO, WITH_LONG_QUOTIENTS[k]};
    isoroot_status status = ask_against_the_clock(job);
    CHECK(status == ISOROOT_OK || status == ISOROOT_ERROR_TIMEOUT);
  }
}

/* A job is done within a few times the memory that it was seen to take, and under a lower limit takes less. */
static void estimates_follow_the_memory_taken(void) {
  static const struct job JOBS[] = {
      {REAL, ISOROOT_METHOD_AUTO, "(x + 1)^1200 - x - 3"},
      {DESCARTES, ISOROOT_METHOD_AUTO, "x^900 + x - 1"},
      {FACTORS, ISOROOT_METHOD_AUTO, "(x^30000 + 5x^7777 - 3x^101 + 1)(2x^2 + 3)^2"},
      {FACTORS, ISOROOT_METHOD_AUTO, "(x^2 + x + 1)^1500 (x - 3)"},
      {STURM, ISOROOT_METHOD_STURM, "x^30000 + 3x - 1"},
      {STURM, ISOROOT_METHOD_STURM_MODULAR, "(x^2 + 3x - 7)^30 + 5x^17 - 1"},
  };
  for (size_t k = 0; k < LENGTH(JOBS); k++) {
    isoroot_options *options = options_for(JOBS[k]);
    isoroot_poly *poly = parsed(JOBS[k].text);
    isoroot_status status;
    uint64_t needed;
    held = most_held = 0;
    OK(ask(JOBS[k].question, poly, options));
    needed = (uint64_t)most_held;
    OK(isoroot_options_set_memory_limit(options, 4 * needed));
    OK(ask(JOBS[k].question, poly, options));
    OK(isoroot_options_set_memory_limit(options, needed / 8));
    held = most_held = 0;
    status = ask(JOBS[k].question, poly, options);
    fprintf(stderr, "  %lu bytes, then %ld\n", (unsigned long)needed, (long)most_held);
    CHECK((status == ISOROOT_OK || status == ISOROOT_ERROR_LIMIT) && (uint64_t)most_held < needed / 2);
    isoroot_poly_free(poly);
    isoroot_options_free(options);
  }
}

static void sparse_input_of_high_degree_needs_little(void) {
  static const char *const TEXTS[] = {"x^100000*(3x-4)^4-1", "x^1000000+2^1000*x-1", "x^300000*(7x-9)^2+x-5"};
  static const size_t COUNTS[] = {4, 2, 4};
  for (size_t k = 0; k < LENGTH(TEXTS); k++) {
    struct job job = {REAL, ISOROOT_METHOD_AUTO, TEXTS[k]};
    isoroot_options *options = options_for(job);
    isoroot_roots *roots;
    size_t found;
    OK(isoroot_options_set_memory_limit(options, 100 << 20));
    OK(isoroot_real_roots(parsed(job.text), options, &roots));
    OK(isoroot_roots_get_count(roots, &found));
    CHECK(found == COUNTS[k]);
  }
}

/* Limits a resource to what the process has now, in that field of /proc/self/statm, and `room` more. */
static void leave_room(int resource, int field, rlim_t room) {
  FILE *file = fopen("/proc/self/statm", "r");
  unsigned long pages = 0;
  struct rlimit limit;
  for (int k = 0; k <= field; k++) {
    CHECK(fscanf(file, "%lu", &pages) == 1);
  }
  fclose(file);
  limit.rlim_cur = limit.rlim_max = pages * (rlim_t)sysconf(_SC_PAGESIZE) + room;
  CHECK(!setrlimit((unsigned)resource, &limit));
}

static void a_full_process_gets_a_status(void) {
  static const struct job JOBS[] = {
      {REAL, ISOROOT_METHOD_AUTO, "(x + 3)^12000 - 1"},
      {DESCARTES, ISOROOT_METHOD_AUTO, "x^40000 + x - 1"},
      {FACTORS, ISOROOT_METHOD_AUTO, "x^1000000 + 5x^377777 - 3x^101 + 1"},
      {STURM, ISOROOT_METHOD_STURM_MODULAR, DENSE},
      {APPROXIMATE, ISOROOT_METHOD_AUTO, DENSE},
      {REAL, ISOROOT_METHOD_KRANDICK, "x^30000 - 9x^2 + 6x - 1"},
      {DISC, ISOROOT_METHOD_WINDING, "x^20000 + x - 1"},
  };
  for (size_t k = 0; k < 2 * LENGTH(JOBS); k++) {
    int status;
    pid_t child = fork();
    if (child == 0) {
      isoroot_options *options = options_for(JOBS[k / 2]);
      isoroot_poly *poly = parsed(JOBS[k / 2].text);
      OK(isoroot_options_set_threads(options, 4));
      leave_room(k % 2 ? RLIMIT_AS : RLIMIT_DATA, k % 2 ? 0 : 5, 40 << 20);
      FAILS(ask(JOBS[k / 2].question, poly, options), ISOROOT_ERROR_LIMIT, "limits of the process");
      OK(ask(COMPLEX, parsed("x^300 + 3x^7 - 1"), NULL));
      _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);
  }
}

static int thread_count(void) {
  DIR *tasks = opendir("/proc/self/task");
  int threads = 0;
  for (struct dirent *task; (task = readdir(tasks));) {
    threads += task->d_name[0] != '.';
  }
  closedir(tasks);
  return threads;
}

static int cancel_among_threads(void *seen, double share) {
  (void)share;
  return *(int *)seen = thread_count() > 1;
}

static void no_thread_outlives_its_call(void) {
  struct job job = {STURM, ISOROOT_METHOD_STURM_MODULAR, "(x^2 + 3x - 7)^22 + 5x^17 - 1"};
  isoroot_options *options = options_for(job);
  isoroot_poly *poly = parsed(job.text), *longer = parsed(WIDE);
  int seen = 0;
  OK(isoroot_options_set_threads(options, 8));
  for (int round = 0; round < 5; round++) {
    OK(ask(job.question, poly, options));
    CHECK(thread_count() == 1);
  }
  work = 0;
  OK(isoroot_options_set_progress(options, cancel_among_threads, &seen));
  CHECK(ask(job.question, longer, options) == ISOROOT_ERROR_CANCELLED && seen && thread_count() == 1);
}

/* In a static link the host shares the library's MPFR, as it does the system's. */
long mpfr_get_emin(void), mpfr_get_emax(void);
int mpfr_set_emin(long), mpfr_set_emax(long);
unsigned mpfr_flags_save(void);
void mpfr_clear_flags(void);

static bool has_narrow_range(void) { return mpfr_get_emin() == -8 && mpfr_get_emax() == 8 && !mpfr_flags_save(); }

static int expect_narrow_range(void *calls, double share) {
  (void)share;
  CHECK(has_narrow_range());
  ++*(int *)calls;
  return 0;
}

static char *answer_from_mpfr(int kind, isoroot_options *options) {
  isoroot_poly *poly = parsed(kind == 0 ? "(x^7 - 10^30)(10^20 x^7 + 3)" : "(x - 1000)(3000x - 1)(x^2 - 77777)");
  isoroot_roots *roots;
  isoroot_sturm *sturm;
  char *json;
  OK(isoroot_options_set_method(options, kind == 1 ? ISOROOT_METHOD_HYBRID : ISOROOT_METHOD_AUTO));
  if (kind == 2) {
    OK(isoroot_sturm_new_approximate(poly, NULL, 30, options, &sturm));
    OK(isoroot_sturm_lift(sturm, 2, 60));
    OK(isoroot_sturm_to_json(sturm, &json));
  } else {
    OK((kind == 0 ? isoroot_complex_roots : isoroot_real_roots)(poly, options, &roots));
    OK(isoroot_roots_to_json(roots, &json));
  }
  return json;
}

static void mpfr_stays_as_the_host_set_it(void) {
  isoroot_options *options;
  char *expected[3];
  int calls = 0;
  OK(isoroot_options_new(&options));
  for (int kind = 0; kind < 3; kind++) {
    expected[kind] = answer_from_mpfr(kind, options);
  }
  CHECK(!mpfr_set_emin(-8) && !mpfr_set_emax(8));
  mpfr_clear_flags();
  OK(isoroot_options_set_progress(options, expect_narrow_range, &calls));
  for (int kind = 2; kind >= 0; kind--) {
    fprintf(stderr, "kind %d\n", kind);
    CHECK(is_text(answer_from_mpfr(kind, options), expected[kind]) && has_narrow_range());
  }
  CHECK(calls > 0);
}

int main(int argument_count, char **arguments) {
  static const struct {
    const char *name;
    void (*run)(void);
  } PARTS[] = {{"clock", the_clock_is_read_often}, {"estimates", estimates_follow_the_memory_taken},
               {"process", a_full_process_gets_a_status}, {"threads", no_thread_outlives_its_call},
               {"mpfr", mpfr_stays_as_the_host_set_it}, {"sparse", sparse_input_of_high_degree_needs_little}};
  for (size_t k = 0; k < LENGTH(PARTS); k++) {
    if (argument_count == 2 && !strcmp(arguments[1], PARTS[k].name)) {
      PARTS[k].run();
      return 0;
    }
  }
  return 2;
}
