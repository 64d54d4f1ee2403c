//! `cargo bench --features kernel-benchmarks --bench kernels`

mod inputs;

use criterion::{Criterion, criterion_group, criterion_main};

fn kernels(criterion: &mut Criterion) {
    for (degree, bits) in [(100, 64), (1000, 64), (1000, 2000)] {
        for (name, work) in isoroot::kernel_benchmarks::kernels(&inputs::random(degree, bits)) {
            criterion.bench_function(&format!("{name}/degree {degree}, {bits} bits"), |bencher| {
                bencher.iter(&work)
            });
        }
    }
}

criterion_group!(benches, kernels);
criterion_main!(benches);
