//! Finds which local factors multiply to each true factor, without trying their subsets. The
//! polynomial of a sum of six square roots is irreducible, yet has 32 factors or more modulo any prime.
//!
//! The local factors are kept in *groups*, and each true factor is a product of whole groups. So a
//! group whose product divides the polynomial f is an irreducible factor, and so is the last group.
//!
//! 1. Start with each local factor in a group of its own.
//! 2. Divide out each group whose product is a true factor.
//! 3. For a true factor g, the coefficients of f·g′/g are integers far below the modulus. They are
//!    also the sums of those of its groups. The lattice finds the groups with such sums: merge them.
//! 4. If it finds none, square the modulus. Go back to step 2.
//!
//! This is van Hoeij's method, with the logarithmic derivatives of Belabas, van Hoeij, Klüners and Steel.

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::lattice::{COLUMN_BITS, GUARD_BITS, Lattice};
use super::lift::{Image, LocalFactor};
use super::prime::{local_factors, local_linear_factors};
use super::residues::Residues;
use crate::budget::{Budget, Outcome};
use crate::kernel;
use crate::polynomial::Polynomial;

type Group = Vec<LocalFactor>;

/// The polynomial is primitive, with no repeated root and none at zero.
pub fn irreducible_factors(whole: Polynomial, budget: &mut Budget) -> Outcome<Vec<Polynomial>> {
    if whole.degree() == 1 {
        return Ok(vec![whole]);
    }
    let (prime, factors) = local_factors(&whole, budget)?;
    let mut image = Image::new(&whole, prime.0.into());
    let alone = |factor: &Vec<u32>| vec![LocalFactor::new(factor, &image, prime)];
    let mut groups = Vec::from_iter(factors.iter().map(alone));
    let (mut rest, mut found) = (whole.clone(), Vec::new());
    let bounds = derivative_bounds(&whole);
    let mut lattice = Lattice::new(groups.len());
    loop {
        // The largest group comes first. It needs no trial if all the others are factors.
        groups.sort_by_key(|group| std::cmp::Reverse(degree_of(group)));
        for position in (0..groups.len()).rev() {
            if groups.len() > 1
                && let Some(factor) = divide_out(&mut rest, &groups[position], &image, budget)?
            {
                found.push(factor);
                groups.remove(position);
                lattice = Lattice::new(groups.len());
            }
        }
        if groups.len() == 1 {
            found.push(rest);
            return Ok(found);
        }
        if let Some(classes) = find_classes(&mut lattice, &groups, &image, &bounds, budget)? {
            let merge = |class: Vec<usize>| {
                let members = class.into_iter();
                Vec::from_iter(members.flat_map(|member| std::mem::take(&mut groups[member])))
            };
            groups = classes.into_iter().map(merge).collect();
            lattice = Lattice::new(groups.len());
            continue;
        }
        image = lift(&mut groups, &whole, image, budget)?;
    }
}

/// Divides out the factors of degree 1, and gives them. Each is a local factor by itself.
pub fn take_linear_factors(rest: &mut Polynomial, budget: &mut Budget) -> Outcome<Vec<Polynomial>> {
    let (whole, mut found) = (rest.clone(), Vec::new());
    let (prime, factors) = local_linear_factors(&whole, budget)?;
    let mut image = Image::new(&whole, prime.0.into());
    let alone = |factor: &[u32; 2]| vec![LocalFactor::new(factor, &image, prime)];
    let mut groups = Vec::from_iter(factors.iter().map(alone));
    // A modulus of more bits tells the leading coefficient times any root, and its sign.
    let longest = whole.leading().bits() + whole.root_bits().max(0) as u64 + 2;
    loop {
        for group in std::mem::take(&mut groups) {
            match divide_out(rest, &group, &image, budget)? {
                Some(factor) => found.push(factor),
                None => groups.push(group),
            }
        }
        if groups.is_empty() || image.modulus.0.bits() > longest {
            return Ok(found);
        }
        image = lift(&mut groups, &whole, image, budget)?;
    }
}

/// Squares the modulus.
fn lift(
    groups: &mut [Group],
    whole: &Polynomial,
    image: Image,
    budget: &mut Budget,
) -> Outcome<Image> {
    let old = image.modulus;
    let bytes = old.0.bits() * whole.0.len() as u64;
    budget.context.reserve(bytes)?;
    let image = Image::new(whole, kernel::multiply(&old.0, &old.0));
    for factor in groups.iter_mut().flatten() {
        factor.lift(&old, &image, budget)?;
    }
    Ok(image)
}

fn degree_of(group: &Group) -> usize {
    group.iter().map(LocalFactor::degree).sum()
}

/// Divides by the product of a group, and gives that product, if it is a true factor.
fn divide_out(
    rest: &mut Polynomial,
    group: &Group,
    image: &Image,
    budget: &mut Budget,
) -> Outcome<Option<Polynomial>> {
    budget.charge(image.cost(degree_of(group)))?;
    let modulus = &image.modulus;
    // The leading coefficient of a factor is not known, but it divides that of the whole.
    let leading = modulus.residues(std::slice::from_ref(rest.leading()));
    let product = (group.iter()).fold(leading, |product, factor| {
        modulus.multiply(&product, &factor.coefficients)
    });
    let centred = product.into_iter().map(|each| modulus.centred(each));
    let factor = Polynomial(centred.collect()).primitive(budget.context)?;
    if factor.0[0].is_zero() || !kernel::divide_floor(&rest.0[0], &factor.0[0]).1.is_zero() {
        return Ok(None);
    }
    Ok(rest.divide(&factor, budget.context)?.map(|quotient| {
        *rest = quotient;
        factor
    }))
}

/// Gives the lattice all that this modulus tells, until it finds groups that belong together.
fn find_classes(
    lattice: &mut Lattice,
    groups: &[Group],
    image: &Image,
    bounds: &[(u64, usize)],
    budget: &mut Budget,
) -> Outcome<Option<Vec<Vec<usize>>>> {
    let modulus = &image.modulus.0;
    // In a true factor, so many leading places of a coefficient over the modulus are zero.
    let zeros = |bound: u64| (modulus.bits() - 1).saturating_sub(bound);
    if zeros(bounds[0].0) < COLUMN_BITS {
        return Ok(None);
    }
    let mut derivatives = vec![vec![BigUint::ZERO; bounds.len()]; groups.len()];
    for (sums, group) in derivatives.iter_mut().zip(groups) {
        for factor in group {
            let own = factor.logarithmic_derivative(image, budget)?;
            sums.iter_mut().zip(own).for_each(|(sum, own)| *sum += own);
        }
    }
    for &(bound, power) in bounds {
        for column in 1..=zeros(bound) / COLUMN_BITS {
            let fraction = |sums: &Vec<BigUint>| {
                let scaled = &sums[power] << (column * COLUMN_BITS + GUARD_BITS);
                let places = kernel::quotient(&scaled, modulus);
                let last = kernel::bit_range(&places, 0..COLUMN_BITS + GUARD_BITS);
                last.to_i64().expect("a column is shorter than a word")
            };
            if !lattice.add_column(&Vec::from_iter(derivatives.iter().map(fraction)), budget)? {
                break;
            }
            if let Some(classes) = lattice.classes() {
                return Ok(Some(classes));
            }
        }
    }
    Ok(None)
}

/// For each power k of x in f·g′/g: a size in bits that its coefficient stays below for every
/// factor g, and k. The smallest come first.
///
/// f·g′/g is the sum of f/(x − α) over the roots α of g. There the coefficient of x^k is the sum of
/// aⱼ·α^(j − k − 1) over j > k, and also minus that sum over j ≤ k. Whatever the size of α, one of the
/// two has no term above the upper convex hull of the points (j, log |aⱼ|), taken at k + 1.
fn derivative_bounds(whole: &Polynomial) -> Vec<(u64, usize)> {
    let between = |(start, first): (u64, u64), (end, last): (u64, u64), at: u64| {
        (first * (end - at) + last * (at - start)).div_ceil(end - start)
    };
    let mut hull: Vec<(u64, u64)> = Vec::new();
    for point in (0..).zip(whole.0.iter().map(BigInt::bits)) {
        while let [.., before, last] = hull[..]
            && between(before, point, last.0) > last.1
        {
            hull.pop();
        }
        hull.push(point);
    }
    // There are at most n roots, with n terms each.
    let terms = 2 * u64::from(whole.degree().ilog2() + 1);
    let mut bounds = Vec::new();
    for ends in hull.windows(2) {
        let bound = |power| (between(ends[0], ends[1], power + 1) + terms, power as usize);
        bounds.extend((ends[0].0..ends[1].0).map(bound));
    }
    bounds.sort_unstable();
    bounds
}
