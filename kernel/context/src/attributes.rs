//! Reading and writing attributes.

use crate::points::checked_index;
use crate::{Code, Context, ObjectId, Result};
use egads_brep::{Attribute, AttributeError, AttributeValue, Attributes};

impl Context {
    fn attributes(&self, id: ObjectId) -> Result<&Attributes> {
        Ok(&self.object("object", id)?.attributes)
    }

    /// A value as the object would hold it: a coordinate system gets its frame from its definition.
    fn admitted(&self, id: ObjectId, value: AttributeValue) -> Result<AttributeValue> {
        let carrier = self.object("object", id)?.item.carrier();
        let (code, problem) = match value {
            AttributeValue::Csys { definition, .. } => return Ok(carrier.csys(definition)?),
            AttributeValue::Ints(ints) if ints.is_empty() => (Code::Index, "it has no numbers"),
            AttributeValue::Reals(reals) if reals.is_empty() => (Code::Index, "it has no numbers"),
            AttributeValue::Reals(reals) if !reals.iter().all(|real| real.is_finite()) => {
                (Code::Attribute, "it holds a NaN or an infinity, which files cannot")
            }
            AttributeValue::Text(text) if text.contains('\0') => {
                (Code::Attribute, "it holds a NUL, which ends text in C")
            }
            value => return Ok(value),
        };
        Err(code.because(problem).of("value"))
    }

    /// attributeAdd. Of a coordinate system, only the definition is read.
    pub fn attribute_add(&mut self, id: ObjectId, name: &str, value: AttributeValue) -> Result<()> {
        let value = self.admitted(id, value)?;
        Ok(self.entry(id).attributes.set(name, value)?)
    }

    /// attributeAddSeq; returns the value's number in the sequence, or 0 if it is the only one or
    /// was there already.
    pub fn attribute_add_seq(
        &mut self,
        id: ObjectId,
        name: &str,
        value: AttributeValue,
    ) -> Result<usize> {
        let value = self.admitted(id, value)?;
        Ok(self.entry(id).attributes.append(name, value)?)
    }

    /// attributeDel, of one attribute, of a sequence, or of all.
    pub fn attribute_del(&mut self, id: ObjectId, name: Option<&str>) -> Result<()> {
        self.attributes(id)?;
        let all = &mut self.entry(id).attributes;
        match name {
            None => all.0.clear(),
            Some(name) if all.remove(name) => {}
            Some(name) => {
                return Err(Code::NotFound
                    .because(format!("name: the object has no attribute {name:.200?}")));
            }
        }
        Ok(())
    }

    /// attributeDup: replaces the target's attributes, or in full mode merges into them.
    pub fn attribute_dup(&mut self, source: ObjectId, target: ObjectId) -> Result<()> {
        let given = self.object("source", source)?.attributes.clone();
        self.object("target", target)?;
        match self.settings.full_attrs {
            true => self.entry(target).attributes.merge(&given, true),
            false => self.entry(target).attributes = given,
        }
        Ok(())
    }

    /// attributeNum.
    pub fn attribute_num(&self, id: ObjectId) -> Result<usize> {
        Ok(self.attributes(id)?.0.len())
    }

    /// attributeGet.
    pub fn attribute_get(&self, id: ObjectId, index: i32) -> Result<&Attribute> {
        let all = &self.attributes(id)?.0;
        Ok(&all[checked_index("index", index, all.len())?])
    }

    /// attributeRet; `None` if the object has no such attribute.
    pub fn attribute_ret(&self, id: ObjectId, name: &str) -> Result<Option<&AttributeValue>> {
        let all = self.attributes(id)?;
        match (all.get(name), all.sequence(name).len()) {
            (None, members @ 1..) => {
                Err(AttributeError::IsSequence { name: name.into(), members }.into())
            }
            (value, _) => Ok(value),
        }
    }

    /// attributeNumSeq; 0 for a name that is absent or has one value.
    pub fn attribute_num_seq(&self, id: ObjectId, name: &str) -> Result<usize> {
        Ok(self.attributes(id)?.sequence(name).len())
    }

    /// attributeRetSeq. A single attribute counts as a sequence of one.
    pub fn attribute_ret_seq(
        &self,
        id: ObjectId,
        name: &str,
        index: i32,
    ) -> Result<Option<&AttributeValue>> {
        let all = self.attributes(id)?;
        let mut members = all.sequence(name);
        members.extend(all.get(name).filter(|_| members.is_empty()));
        if members.is_empty() {
            return Ok(None);
        }
        Ok(Some(members[checked_index("index", index, members.len())?]))
    }
}
