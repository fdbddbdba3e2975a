//! What one thread keeps of the cones that it visits.
//!
//! A collector is plain data with its own numbering of rays. Any collectors of one [`RayCoordinates`] can be
//! put together, whichever thread, process or earlier run filled them.

use hashbrown::HashMap;

use super::{FanOptions, RayLists};
use crate::linalg::Echelon;
use crate::number::Int;
use crate::polyhedral::{DoubleDescription, Point, Space, TooManyRays};
use crate::search::Cone;
use crate::search::oracle::FanContext;
use crate::{Error, Result};

/// The most rays that the double description of one cone may hold. Its time is quadratic in them.
pub(super) const RAY_LIMIT: usize = 20_000;

/// The coordinates in which rays are collected. They depend on the ideal and the options alone.
pub(crate) struct RayCoordinates {
    pub options: FanOptions,
    pub arity: usize,
    pub space: Space,
    /// The orthogonal complement of the fan's lineality space.
    pub span: Echelon,
    /// Whether the search finds its walls in `space` too, so that its rays serve as they are.
    is_shared: bool,
    /// Whether the cones of the ideal fill the orthant or the whole space, and no more.
    pub is_convex: bool,
}

impl RayCoordinates {
    pub fn new(context: &FanContext, options: &FanOptions) -> RayCoordinates {
        let (arity, bounds) = (context.ring.arity(), context.space.bounds().len());
        let (space, span, is_shared) = if options.restricted {
            (Space::restricted(arity), Echelon::new(arity, Echelon::new(arity, []).kernel()), bounds == arity)
        } else {
            (Space::unrestricted(arity, context.span.clone()), context.span.clone(), bounds == 0)
        };
        let is_convex = options.restricted || bounds == 0;
        RayCoordinates { options: options.clone(), arity, space, span, is_shared, is_convex }
    }

    /// For cones that no search has found, and whose normals span `span`.
    pub fn of_given_cones(arity: usize, span: Echelon) -> RayCoordinates {
        let space = Space::unrestricted(arity, span.clone());
        RayCoordinates {
            options: FanOptions::default(),
            arity,
            space,
            span,
            is_shared: false,
            is_convex: false,
        }
    }

    /// The primitive rays of the cone with these `normals`.
    pub fn rays<'d>(
        &self,
        normals: &[Vec<Int>],
        description: &'d mut DoubleDescription,
    ) -> Result<&'d [Point]> {
        description
            .describe(&self.space.inequalities(normals), RAY_LIMIT)
            .map_err(|TooManyRays| self.refusal())?;
        Ok(description.rays())
    }

    /// Why a cone that passed [`RAY_LIMIT`] is refused.
    fn refusal(&self) -> Error {
        let hint = if self.options.restricted { "; the unrestricted cones may have far fewer" } else { "" };
        Error::Invalid(format!("a cone of this fan takes more than {RAY_LIMIT} rays to describe{hint}"))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ConeCollector {
    /// The rays in the coordinates' space, numbered from zero as they were first met.
    pub rays: HashMap<Point, u32>,
    pub cones: RayLists,
    /// One for each cone, or none.
    pub bases: Vec<String>,
}

impl ConeCollector {
    pub fn add(&mut self, coordinates: &RayCoordinates, cone: &mut Cone<'_>) -> Result<()> {
        let space = (!coordinates.is_shared).then_some(&coordinates.space);
        self.add_rays(cone.rays_in(space, RAY_LIMIT).map_err(|TooManyRays| coordinates.refusal())?)?;
        if coordinates.options.bases {
            self.add_basis(cone.basis_line());
        }
        Ok(())
    }

    /// Adds the cone with these primitive rays.
    pub fn add_rays(&mut self, rays: &[Point]) -> Result<()> {
        check_ray_count(self.rays.len() + rays.len())?;
        self.cones.push(rays.iter().map(|ray| {
            self.rays.get(ray).copied().unwrap_or_else(|| {
                let number = self.rays.len() as u32;
                self.rays.insert(ray.clone(), number);
                number
            })
        }));
        Ok(())
    }

    /// Adds the printed list of polynomials of the last cone.
    pub fn add_basis(&mut self, mut list: String) {
        list.retain(|character| character != '\n');
        list.shrink_to_fit();
        self.bases.push(list);
    }
}

pub(super) fn check_ray_count(count: usize) -> Result<()> {
    u32::try_from(count).map(drop).map_err(|_| Error::Invalid("a fan holds fewer than 2^32 rays".into()))
}
