//! Reading attributes.

use crate::points::checked_index;
use crate::{Code, Context, ObjectId, Result};
use egads_brep::{Attribute, AttributeValue, Attributes};

impl Context {
    fn attributes(&self, id: ObjectId) -> Result<&Attributes> {
        Ok(&self.object("object", id)?.attributes)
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
            (None, members @ 1..) => Err(Code::Sequence
                .because(format!("name: {name:?} is a sequence of {members}; ask for one member"))),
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
