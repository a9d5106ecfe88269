code-types: [example.com/cases/unmappedcode/options/names.Verdict]
mappers: [example.com/cases/unmappedcode/options/names.ClassOf]
